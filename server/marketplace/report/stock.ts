import { Decimal } from '../../shared/money.ts';
import { groupBy } from '../../shared/objects.ts';
import { dateOf } from '../days.ts';
import { itemOf } from '../store/load.ts';
import { readStock, type Lines, type Scope } from './statements.ts';

export interface Balance {
  units: number;
  /** In ten-thousandths. There is one for each SKU and bucket, which is too many for Decimal. */
  money: bigint;
  isEstimated: boolean;
}

export const SCALE = 10_000;

/** By line: the balance before the range, and then at the end of each bucket, once one is known. */
export async function readBalances(
  scope: Scope,
  lines: Lines,
): Promise<Map<number, (Balance | undefined)[]>> {
  const balances = new Map<number, (Balance | undefined)[]>();
  if (!scope.ledger.measures.includes('inventory')) return balances;

  const wanted = [...scope.ledger.items, { name: itemOf(), sku: '', product: undefined }].filter(
    ({ name }) => lines?.has(name) ?? true,
  );
  const groups = [...groupBy(wanted, ({ product, sku }) => itemOf(sku, product?.id)).values()];
  const costs = groupBy(scope.costs, ({ sku }) => sku);
  const { buckets, span } = scope.question;
  const ends = [span[0] - 1, ...buckets.map(([, last]) => last)];
  const dates = new Map<number, string>();

  for (const { stock, steps } of await readStock(scope, groups)) {
    const { name = '', sku = '' } = groups[stock]?.[0] ?? {};
    const line = lines?.get(name) ?? 0;
    const sums = balances.get(line) ?? [];
    balances.set(line, sums);
    const history = (costs.get(sku) ?? []).map(({ validFrom, unitCost }) => ({
      from: validFrom ?? '',
      cost: BigInt(new Decimal(unitCost).times(SCALE).toFixed()),
    }));

    let [next, lastCount, units, unitCost] = [0, 0, 0, 0n];
    // Ledgers stop listing what has run out, which must not make every later total an estimate.
    let wasEmpty = false;
    for (const [index, end] of ends.entries()) {
      const step = steps[next];
      if (step?.[0] === index - 1) {
        next++;
        const [, countedOn, counted, sold] = step;
        if (countedOn) {
          const date = dates.get(countedOn) ?? dateOf(countedOn);
          dates.set(countedOn, date);
          [lastCount, units, wasEmpty] = [countedOn, counted, counted === 0];
          unitCost = history.findLast(({ from }) => from <= date)?.cost ?? 0n;
        }
        if (lastCount < end) units = Math.max(units - sold, 0);
      }
      if (!lastCount) continue;
      const balance = (sums[index] ??= { units: 0, money: 0n, isEstimated: false });
      balance.units += units;
      balance.money += BigInt(units) * unitCost;
      balance.isEstimated ||= lastCount < end && !wasEmpty;
    }
  }
  return balances;
}
