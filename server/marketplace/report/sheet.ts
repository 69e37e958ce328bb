import { Decimal } from '../../shared/money.ts';
import { groupBy } from '../../shared/objects.ts';
import type { DaySpan } from '../days.ts';
import { marketplaces } from '../marketplaces.ts';
import { inputsOf, written, type Cell, type Metric } from './metrics.ts';
import { nominalDays } from './question.ts';
import { readCostsOfGoods, readSums, type Lines, type Scope, type SumRow } from './statements.ts';
import { readBalances, SCALE, type Balance } from './stock.ts';

export interface Series {
  values: (string | null)[];
  total: string | null;
  estimated: boolean[];
}

/** The inputs of some metrics, for each line and bucket. */
export interface Sheet {
  /** The measures that occur. */
  measures: Set<string>;
  series(metric: Metric, line: number): Series;
}

const ZERO = new Decimal(0);

/** The sums that a stored measure is part of. An attributed one counts only for its windows. */
export function sumsOf(measure: string, attributionWindow: number): string[] {
  const [name = '', , , windows = ''] = measure.split(':');
  if (name !== 'adSales' && name !== 'adUnits') return [...new Set([measure, name])];
  return windows.split(',').includes(String(attributionWindow)) ? [name] : [];
}

export async function readSheet(scope: Scope, metrics: Metric[], lines: Lines): Promise<Sheet> {
  const { question, ledger, costs } = scope;
  const { promoInAdSpend, attributionWindow, buckets } = question;
  const inputs = new Set(metrics.flatMap((metric) => [...inputsOf(metric, promoInAdSpend)]));
  const withPrices = inputs.has('price');
  if (withPrices) inputs.add('revenue');
  const targets = new Map(
    [...ledger.measures, 'cogs', 'returnedCog'].map((measure) => [
      measure,
      sumsOf(measure, attributionWindow).filter((name) => inputs.has(name)),
    ]),
  );
  const measures = ledger.measures.filter((measure) => targets.get(measure)?.length);
  const needsCosts = costs.length > 0 && (inputs.has('cogs') || inputs.has('returnedCog'));

  const [sums, costsOfGoods, balances] = await Promise.all([
    measures.length > 0 ? readSums(scope, lines, { measures, withPrices }) : [],
    needsCosts ? readCostsOfGoods(scope, lines) : [],
    inputs.has('stock') ? readBalances(scope, lines) : undefined,
  ]);
  const byLine = groupBy([...sums, ...costsOfGoods], ({ line }) => line);

  function cellOf(rows: SumRow[], span: DaySpan, opening?: Balance, closing?: Balance): Cell {
    const totals = new Map<string, Decimal>();
    for (const { name: measure, total } of rows) {
      for (const name of targets.get(measure) ?? []) {
        totals.set(name, totals.get(name)?.plus(total) ?? new Decimal(total));
      }
    }
    return {
      days: span[1] - span[0] + 1,
      nominalDays: nominalDays[question.granularity],
      promoInAdSpend,
      sum: (name) => totals.get(name) ?? ZERO,
      price(end) {
        const prices = rows.flatMap((row) => row[end] ?? []);
        if (prices.length === 0) return null;
        return end === 'lowest' ? Decimal.min(...prices) : Decimal.max(...prices);
      },
      stock(what, when) {
        const balance = when === 'opening' ? opening : closing;
        if (!balance) return null;
        const value = new Decimal(String(balance[what]));
        return what === 'money' ? value.div(SCALE) : value;
      },
    };
  }

  function cellsOf(line: number): { line: number; cells: Cell[]; whole: Cell } {
    const [rows, stock] = [byLine.get(line) ?? [], balances?.get(line) ?? []];
    const byBucket = groupBy<SumRow, number>(rows, ({ bucket }) => bucket);
    return {
      line,
      whole: cellOf(rows, question.span, stock[0], stock[buckets.length]),
      cells: buckets.map((span, at) =>
        cellOf(byBucket.get(at) ?? [], span, stock[at], stock[at + 1]),
      ),
    };
  }

  const { currency } = marketplaces[question.marketplace];
  let latest: ReturnType<typeof cellsOf> | undefined;
  return {
    measures: new Set(sums.map(({ name }) => name)),
    series(metric, line) {
      if (latest?.line !== line) latest = cellsOf(line);
      const valueIn = (cell: Cell): string | null => {
        const value = metric.formula(cell);
        return value && written(value, metric.unit, currency);
      };
      const stock = inputsOf(metric, promoInAdSpend).has('stock') ? balances?.get(line) : [];
      return {
        values: latest.cells.map(valueIn),
        total: valueIn(latest.whole),
        estimated: buckets.map((_span, at) => stock?.[at + 1]?.isEstimated ?? false),
      };
    },
  };
}
