import { PrismaPg } from '@prisma/adapter-pg';
import { withoutNul } from '../nul.ts';
import { advisoryLocks } from './advisory-locks.ts';
import { rethrowMarked } from './connections.ts';
import { inPostgresWords } from './dialect.ts';

type Connected = Awaited<ReturnType<PrismaPg['connect']>>;
type Queryable = Pick<Connected, 'queryRaw' | 'executeRaw'>;
type Query = Parameters<Queryable['queryRaw']>[0];

const NO_ROWS = { columnNames: [], columnTypes: [], rows: [] };

/** Times are stored as milliseconds, as in SQLite, so that the same SQL can add them up. */
function prepare({ sql, args, argTypes }: Query): Query | undefined {
  const stored = args.map((arg, index) =>
    arg !== null && argTypes[index]?.scalarType === 'datetime'
      ? new Date(arg as Date | string).getTime()
      : withoutNul(arg),
  );
  const translated = inPostgresWords({ sql, args: stored });
  return translated && { ...translated, argTypes };
}

function adapt<Target extends Queryable>(target: Target): Target {
  const [queryRaw, executeRaw] = [target.queryRaw.bind(target), target.executeRaw.bind(target)];
  target.queryRaw = async (query) => {
    const prepared = prepare(query);
    return prepared ? queryRaw(prepared).catch(rethrowMarked) : NO_ROWS;
  };
  target.executeRaw = async (query) => {
    const prepared = prepare(query);
    return prepared ? executeRaw(prepared).catch(rethrowMarked) : 0;
  };
  return target;
}

const LOCK_RECORD: Query = {
  sql: `SELECT pg_advisory_xact_lock(${advisoryLocks.record}, 0)`,
  args: [],
  argTypes: [],
};

/** `Serializable` means here what it means in SQLite: one at a time, and never a retry. */
export class PostgresAdapter extends PrismaPg {
  override async connect(): Promise<Connected> {
    const adapter = adapt(await super.connect());
    const begin = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (level) => {
      const transaction = adapt(await begin().catch(rethrowMarked));
      if (level !== 'SERIALIZABLE') return transaction;
      try {
        await transaction.executeRaw(LOCK_RECORD);
        return transaction;
      } catch (error) {
        await transaction.executeRaw({ ...LOCK_RECORD, sql: 'ROLLBACK' }).catch(() => 0);
        await transaction.rollback();
        throw error;
      }
    };
    return adapter;
  }
}
