import type { Columns } from '../../columns/columns.ts';
import { replacePartition } from '../../columns/partitions.ts';
import { allOf, anyOf, parameter, raw, sql, type Sql } from '../../columns/sql.ts';
import type { Marketplace } from '../marketplaces.ts';
import { advertisedDays, handovers, quantityOf, type Verdict } from '../sources.ts';
import { findRenamedDays } from './renames.ts';
import { shapeOf } from './tables.ts';

export interface Place {
  siteId: number;
  marketplace: Marketplace;
}

export const inPlace = ({ siteId, marketplace }: Place): Sql =>
  sql`site_id = ${parameter('UInt32', siteId)} AND marketplace = ${parameter('String', marketplace)}`;

/** Keeps a large import's memory flat: sums go to disk past this size. */
export const frugally = raw(`SETTINGS max_threads = 2, max_block_size = 16384,
  max_bytes_before_external_group_by = 100000000, min_insert_block_size_rows = 262144`);

const days = (list: Iterable<number>): Sql => parameter('Array(UInt16)', [...list]);

/** The facts that no later file restates, each on the day on which it counts. */
async function currentFacts(columns: Columns, here: Sql, verdicts: Verdict[]): Promise<Sql> {
  const has = (wanted: Verdict['source']): boolean =>
    verdicts.some(({ source }) => source === wanted);
  const conditions = [
    sql`(key, file) NOT IN (
      SELECT key, file FROM marketplace_facts
      INNER JOIN (
        SELECT key, max(file) AS latest FROM marketplace_facts WHERE ${here}
        GROUP BY key HAVING min(file) < latest
      ) AS repeated USING key
      WHERE ${here} AND file < latest)`,
  ];
  const renamed = has('ADS') ? await findRenamedDays(columns, here) : [];
  if (renamed.length > 0) {
    conditions.push(sql`concat(toString(file), ' ', toString(local_day), ' ', campaign)
      NOT IN ${parameter('Array(String)', renamed)}`);
  }
  // An order is placed days before it is posted, so the two can lie on either side of a boundary.
  if (has('ALL_ORDERS') && (has('TRANSACTIONS') || has('SETTLEMENT'))) {
    conditions.push(sql`(source != 'ALL_ORDERS' OR cityHash64(order_id) NOT IN (
      SELECT cityHash64(order_id) FROM marketplace_facts
      WHERE ${here} AND source != 'ALL_ORDERS' AND order_id != ''))`);
  }
  const moves = handovers(verdicts);
  const countedOn = (day: Sql): Sql =>
    moves.size === 0
      ? day
      : sql`if(source = 'ALL_ORDERS',
          transform(local_day, ${days(moves.keys())}, ${days(moves.values())}, ${day}), ${day})`;
  return sql`SELECT source, rank, item, amounts, amounts['units'] AS sold,
      ${countedOn(sql`utc_day`)} AS utc, ${countedOn(sql`local_day`)} AS local
    FROM marketplace_facts WHERE ${here} AND ${allOf(conditions)}`;
}

/**
 * Sums up what counts of a marketplace's facts: of the rows with one key those of the latest file,
 * and of each quantity the best source for the day. The result is swapped in in one step.
 */
export async function rollUp(
  columns: Columns,
  place: Place,
  { state, verdicts }: { state: string; verdicts: Verdict[] },
): Promise<void> {
  const here = inPlace(place);
  const stored = await columns.execute<{ state: string }>(
    sql`SELECT DISTINCT state FROM marketplace_days WHERE ${here}`,
  );
  if (stored.length === 1 && stored[0]?.state === state) return;

  const measures = await columns.execute<{ measure: string }>(sql`
    SELECT DISTINCT arrayJoin(mapKeys(amounts)) AS measure FROM marketplace_facts WHERE ${here}`);
  const outranked = verdicts
    .filter(({ lost }) => lost.length > 0)
    .map(({ source, rank, quantity, lost }) => {
      const names = measures.map((it) => it.measure).filter((it) => quantityOf(it) === quantity);
      return sql`(source = ${parameter('String', source)} AND rank = ${parameter('UInt8', rank)}
        AND measure IN ${parameter('Array(String)', names)}
        AND local IN ${days(lost)})`;
    });
  const price = raw(`if(measure = 'revenue' AND figure > 0 AND sold > 0,
    toDecimal64(round(toDecimal128(figure, 8) / greatest(toInt64(sold), 1), 4), 4), NULL)`);

  const sums = sql`
    SELECT ${parameter('UInt32', place.siteId)}, ${parameter('String', place.marketplace)},
      ${parameter('String', state)},
      if(measure = 'adInvoice' AND has(${days(advertisedDays(verdicts))}, local),
        'aside:adInvoice', measure) AS counted_as,
      utc, local, item, sum(figure),
      min(${price}), max(${price})
    FROM (${await currentFacts(columns, here, verdicts)})
    ARRAY JOIN mapKeys(amounts) AS measure, mapValues(amounts) AS figure
    WHERE NOT ${anyOf(outranked)} AND (figure != 0 OR measure = 'inventory')
    GROUP BY counted_as, utc, local, item
    ${frugally}`;

  const target = { ...place, partition: `(${place.siteId}, '${place.marketplace}')` };
  await replacePartition(columns, shapeOf('marketplace_days'), target, async (staging) => {
    await columns.execute(sql`INSERT INTO ${raw(staging)} ${sums}`);
    return (await columns.execute(raw(`SELECT 1 FROM ${staging} LIMIT 1`))).length > 0;
  });
}
