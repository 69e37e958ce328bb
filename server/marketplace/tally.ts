import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { Decimal } from '../shared/money.ts';
import { dateOf, dayNumber, localDayOf, spansOf, type DaySpan } from './days.ts';
import type { Fact, FileSummary } from './facts.ts';
import type { Marketplace } from './marketplaces.ts';
import { alwaysCovered, quantityOf, type Claim, type Quantity, type Source } from './sources.ts';

/** What a file holds for one marketplace. */
export interface FilePart {
  marketplace: Marketplace;
  /** In the marketplace's zone. */
  span: DaySpan;
  /** By measure. */
  totals: Record<string, string>;
  claims: Claim[];
}

export interface ImportedFile extends FileSummary {
  name: string;
  kind: Source;
  facts: number;
  parts: FilePart[];
}

interface Running {
  totals: Map<string, { quantity: Quantity; sum: Decimal }>;
  days: Map<Quantity, Map<number, Set<number>>>;
  span: DaySpan;
}

export const isUnits = (measure: string): boolean =>
  /^(units|refundUnits|sellableReturns|inventory|adUnits:.*)$/.test(measure);

const [EARLIEST, LATEST] = [dayNumber('1995-01-01'), dayNumber('2099-12-31')];

function entry<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
}

/** Checks the facts of one file as they pass, and sums them up. */
export class Tally {
  readonly #name: string;
  readonly #source: Source;
  readonly #parts = new Map<Marketplace, Running>();
  readonly #fees = new Set<string>();
  #facts = 0;

  constructor(name: string, source: Source) {
    this.#name = name;
    this.#source = source;
  }

  add(fact: Fact): void {
    const day = localDayOf(fact);
    if (!(day >= EARLIEST && day <= LATEST)) {
      throw badInput(`${this.#name}: ${dateOf(day)} is not in the years 1995 to 2099.`);
    }
    this.#facts++;
    const part = entry(this.#parts, fact.marketplace, (): Running => ({
      totals: new Map(),
      days: new Map(),
      span: [day, day],
    }));
    part.span = [Math.min(part.span[0], day), Math.max(part.span[1], day)];

    for (const [measure, text] of Object.entries(fact.values)) {
      if (text === undefined) continue;
      const total = entry(part.totals, measure, () => this.#open(measure));
      total.sum = total.sum.plus(this.#checked(measure, text));
      const ranks = entry(part.days, total.quantity, () => new Map<number, Set<number>>());
      entry(ranks, fact.rank ?? 0, () => new Set<number>()).add(day);
    }
  }

  finish(summary: FileSummary): ImportedFile {
    const { period } = summary;
    const parts = [...this.#parts].map(([marketplace, running]): FilePart => {
      const stated = period ? [dayNumber(period.from), dayNumber(period.to)] : [];
      const ends = [...running.span, ...stated];
      const totals = [...running.totals].map(([measure, { sum }]) => [measure, sum.toFixed()]);
      return {
        marketplace,
        span: [Math.min(...ends), Math.max(...ends)],
        totals: Object.fromEntries(totals) as FilePart['totals'],
        claims: this.#claimsOf(running),
      };
    });
    return { ...summary, name: this.#name, kind: this.#source, facts: this.#facts, parts };
  }

  #open(measure: string): { quantity: Quantity; sum: Decimal } {
    if (measure.startsWith('other:') && this.#fees.add(measure).size > limits.marketplaceFeeRows) {
      throw limitExceeded(`${this.#name} names over ${limits.marketplaceFeeRows} kinds of fee.`);
    }
    return { quantity: quantityOf(measure), sum: new Decimal(0) };
  }

  #checked(measure: string, text: string): Decimal {
    const value = new Decimal(text);
    const isWhole = value.isInteger() || !isUnits(measure);
    if (isWhole && value.decimalPlaces() <= 4 && Math.abs(Number(text)) < limits.amount) {
      return value;
    }
    const rule = isWhole ? `under ${limits.amount}, with at most four decimals` : 'a whole number';
    throw badInput(`${this.#name}: ${measure} is ${text}, but must be ${rule}.`);
  }

  /** A file speaks for the quiet days between its rows too. A partner, for the days it sent. */
  #claimsOf({ days, span }: Running): Claim[] {
    const source = this.#source;
    const always = alwaysCovered[source] ?? [];
    const seen = [...days]
      .filter(([quantity]) => !always.includes(quantity))
      .flatMap(([quantity, ranks]) =>
        [...ranks].map(([rank, some]): Claim => {
          const whole: DaySpan = [Math.min(...some), Math.max(...some)];
          return { source, rank, quantity, spans: source === 'PARTNER' ? spansOf(some) : [whole] };
        }),
      );
    return [...always.map((quantity) => ({ source, rank: 0, quantity, spans: [span] })), ...seen];
  }
}
