import type { Columns } from '../../columns/columns.ts';
import { replacePartition } from '../../columns/partitions.ts';
import { anyOf, parameter, raw, sql, type Sql } from '../../columns/sql.ts';
import type { Marketplace } from '../marketplaces.ts';
import { quantityOf, type Verdict } from '../sources.ts';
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
        AND local_day IN ${parameter('Array(UInt16)', lost)})`;
    });
  const price = raw(`if(measure = 'revenue' AND figure > 0 AND sold > 0,
    toDecimal64(round(toDecimal128(figure, 8) / greatest(toInt64(sold), 1), 4), 4), NULL)`);

  const sums = sql`
    SELECT ${parameter('UInt32', place.siteId)}, ${parameter('String', place.marketplace)},
      ${parameter('String', state)}, measure, utc_day, local_day, item, sum(figure),
      min(${price}), max(${price})
    FROM (
      SELECT source, rank, utc_day, local_day, item, amounts, amounts['units'] AS sold
      FROM marketplace_facts
      WHERE ${here} AND (key, file) NOT IN (
        SELECT key, file FROM marketplace_facts
        INNER JOIN (
          SELECT key, max(file) AS latest FROM marketplace_facts WHERE ${here}
          GROUP BY key HAVING min(file) < latest
        ) AS repeated USING key
        WHERE ${here} AND file < latest)
    )
    ARRAY JOIN mapKeys(amounts) AS measure, mapValues(amounts) AS figure
    WHERE NOT ${anyOf(outranked)} AND (figure != 0 OR measure = 'inventory')
    GROUP BY measure, utc_day, local_day, item
    ${frugally}`;

  const target = { ...place, partition: `(${place.siteId}, '${place.marketplace}')` };
  await replacePartition(columns, shapeOf('marketplace_days'), target, async (staging) => {
    await columns.execute(sql`INSERT INTO ${raw(staging)} ${sums}`);
    return (await columns.execute(raw(`SELECT 1 FROM ${staging} LIMIT 1`))).length > 0;
  });
}
