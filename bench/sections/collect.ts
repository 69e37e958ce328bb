import { packagePath } from '../../server/shared/package-path.ts';
import { flood, floodCollect, rateOf, requestsFor, tableOf } from '../flood.ts';
import type { Section } from '../section.ts';
import { withProcess, withServer } from '../servers.ts';

const BARE_SECONDS = 10;

/** `/collect`, one hit a request and counted until reports show it, beside a bare Node server. */
export const collectSection: Section = async ({ directory, seconds }) => {
  // Building each request anew would make the client the limit for the bare server, and flatter us.
  const repeated = Array.from({ length: 20 }, requestsFor('bare.example'));
  const bare = await withProcess([packagePath('bench/bare-server.js')], {}, (url) =>
    flood(url, Math.min(seconds, BARE_SECONDS), repeated),
  );
  const { result, visiblePerSecond } = await withServer(directory, (server) =>
    floodCollect(server, seconds),
  );
  return {
    table: tableOf({ bare, footfall: result }),
    figures: {
      visibleHitsPerSecond: visiblePerSecond,
      ingestRatio: visiblePerSecond / rateOf(bare),
    },
  };
};
