import type { Columns } from '../columns/columns.ts';
import { takenOver, type Lease } from '../record/cluster.ts';
import type { Stores } from './copy-changes.ts';
import { requestRebuild } from './repair.ts';

/**
 * The stores, for the holder of a site's lease. ClickHouse cannot turn a former holder away, so an
 * insert that outlasts the lease may bring back rows that its successor removed. A rebuild mends that.
 */
export function fenced(stores: Stores, siteId: number, lease: Lease): Stores {
  const insert: Columns['insert'] = async (...args) => {
    if (!(await lease.isHeld())) throw takenOver();
    await stores.columns.insert(...args);
    if (await lease.isHeld()) return;
    await requestRebuild(stores, siteId);
    throw takenOver();
  };
  return { ...stores, columns: { ...stores.columns, insert } };
}
