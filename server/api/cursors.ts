// Prisma follows a cursor that is no part of the list, skips a real row in its place, and answers
// one whose row is gone with an empty page. Connections by id go through one of these.
import { badInput } from '../shared/errors.ts';

/** What Pothos hands to a connection's resolver. A negative `take` pages backwards. */
interface Window {
  cursor?: { id?: number | undefined } | undefined;
  skip?: number | undefined;
  take?: number | undefined;
}

const isBackwards = ({ take = 0 }: Window): boolean => take < 0;

/** For a list in the order of its ids, where any id is a position, even one that is gone. */
export function inIdOrder<Query extends Window, Where extends object>(
  query: Query,
  where: Where,
  order: 'asc' | 'desc',
): Query & { where: Where; orderBy: { id: 'asc' | 'desc' } } {
  const id = query.cursor?.id;
  const side = (order === 'asc') === isBackwards(query) ? 'lt' : 'gt';
  return {
    ...query,
    cursor: undefined,
    skip: undefined,
    where: id === undefined ? where : { ...where, id: { [side]: id } },
    orderBy: { id: order },
  };
}

type Slice = Omit<Window, 'cursor'> & { cursor?: { id: number } | undefined };

export interface List<Query, Row> {
  /** Its rows in order, narrowed by what it is given. */
  find(query: Query, where: { id?: { in: number[] } }): Promise<Row[]>;
  /** The same, with nothing but their ids. */
  findIds(query: Slice, where: { id?: number }): Promise<{ id: number }[]>;
  /** Gives those of the ids that the caller may see. */
  sieve: ((ids: number[]) => Promise<number[]>) | undefined;
}

const LARGEST_BATCH = 10_000;

/** For a list in any other order, where the cursor's row must be there to give its position. */
export async function findPage<Query extends Window, Row>(
  query: Query,
  list: List<Query, Row>,
): Promise<Row[]> {
  const { cursor, take = 0 } = query;
  let last = cursor?.id;
  if (last !== undefined && (await list.findIds({}, { id: last })).length === 0) {
    const argument = isBackwards(query) ? 'before' : 'after';
    throw badInput(`${argument} names nothing that is in this list now. Start again.`, [argument]);
  }
  if (!list.sieve) return list.find(query, {});

  const [size, direction] = [Math.abs(take), Math.sign(take)];
  const kept: number[] = [];
  for (let batch = 2 * size; kept.length < size; batch = Math.min(2 * batch, LARGEST_BATCH)) {
    const from = last === undefined ? {} : { cursor: { id: last }, skip: 1 };
    const ids = (await list.findIds({ ...from, take: direction * batch }, {})).map(({ id }) => id);
    if (isBackwards(query)) ids.reverse();
    const visible = new Set(ids.length > 0 ? await list.sieve(ids) : []);
    kept.push(...ids.filter((id) => visible.has(id)));
    if (ids.length < batch) break;
    last = ids.at(-1);
  }
  const whole = { ...query, cursor: undefined, skip: undefined };
  return list.find(whole, { id: { in: kept.slice(0, size) } });
}
