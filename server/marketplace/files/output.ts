import { hash } from 'node:crypto';
import type { Batch, Fact, FileSummary, Measure, ProductNote, UnitCost } from '../facts.ts';
import type { Marketplace } from '../marketplaces.ts';
import { decimalText } from './numbers.ts';

/** In ten-thousandths. */
export type Amounts = Partial<Record<Measure, number>>;

export function add(amounts: Amounts, measure: Measure, amount: number): void {
  if (amount !== 0) amounts[measure] = (amounts[measure] ?? 0) + amount;
}

export interface Entry extends Omit<Fact, 'key' | 'values'> {
  amounts: Amounts;
}

/** What tells a row from others, beside its marketplace, time and product. Never a buyer's data. */
type Identity = (string | number)[];

/** A spreadsheet drops the leading zeros of a SKU that is all digits. */
const skuIdentity = (sku: string): string => sku.replace(/^0+(?=\d+$)/, '');

function keyOf({ marketplace, when, sku, asin = '' }: Entry, identity: Identity): string {
  const product = sku === undefined ? asin : skuIdentity(sku);
  return hash('sha1', [marketplace, when, product, ...identity].join('\0'), 'base64url');
}

function factOf(key: string, entry: Entry): Fact {
  const { marketplace, when, sku, asin, rank, campaign, order, amounts } = entry;
  const fact: Fact = { key, marketplace, when, values: {} };
  if (sku !== undefined) fact.sku = sku;
  if (asin !== undefined) fact.asin = asin;
  if (rank !== undefined) fact.rank = rank;
  if (campaign) fact.campaign = campaign;
  if (order && (amounts.revenue || amounts.units)) fact.order = order;
  for (const measure of Object.keys(amounts) as Measure[]) {
    fact.values[measure] = decimalText(amounts[measure] ?? 0);
  }
  return fact;
}

const emptyBatch = (): Batch => ({ facts: [], products: [], costs: [] });

/** Collects what a reader finds, and gives each fact its key. */
export class Output {
  rows = 0;
  total: number | undefined;
  period: FileSummary['period'];

  #batch = emptyBatch();
  readonly #occurrences = new Map<string, number>();
  readonly #sums = new Map<string, Entry>();
  readonly #products = new Set<string>();
  readonly #texts = new Map<string, string>();
  readonly #notes = new Map<string, number>();

  /** A row that Amazon never changes. Identical ones are numbered, so all of them are kept. */
  event(entry: Entry, identity: Identity): void {
    const key = keyOf(entry, identity);
    const occurrence = (this.#occurrences.get(key) ?? 0) + 1;
    this.#occurrences.set(key, occurrence);
    this.#batch.facts.push(factOf(`${key}.${occurrence}`, entry));
  }

  /** A figure that a later download may restate. Rows that share an identity are summed. */
  figure(entry: Entry, identity: Identity): void {
    const key = keyOf(entry, identity);
    const sum = this.#sums.get(key);
    if (sum) {
      for (const measure of Object.keys(entry.amounts) as Measure[]) {
        add(sum.amounts, measure, entry.amounts[measure] ?? 0);
      }
      return;
    }
    entry.sku &&= this.#shared(entry.sku);
    entry.asin &&= this.#shared(entry.asin);
    entry.campaign &&= this.#shared(entry.campaign);
    entry.order &&= Buffer.from(entry.order).toString();
    if (typeof entry.when === 'string') entry.when = this.#shared(entry.when);
    this.#sums.set(key, entry);
  }

  product(marketplace: Marketplace, note: Omit<ProductNote, 'marketplace'>): void {
    const { sku, asin, parentAsin, title } = note;
    const known = [sku, asin, parentAsin, title].filter(Boolean);
    if (!(sku ?? asin) || known.length < 2) return;
    const key = [marketplace, sku, asin, parentAsin, Boolean(title)].join('\0');
    if (this.#products.has(key)) return;
    this.#products.add(key);
    const stated = Object.entries(note).filter(([, value]) => value);
    this.#batch.products.push({ marketplace, ...Object.fromEntries(stated) });
  }

  cost(cost: UnitCost): void {
    this.#batch.costs.push(cost);
  }

  note(text: string): void {
    this.#notes.set(text, 0);
  }

  /** A note that ends with the number of rows it was made for. */
  noteRow(text: string): void {
    this.#notes.set(text, (this.#notes.get(text) ?? 0) + 1);
  }

  get waiting(): number {
    const { facts, products, costs } = this.#batch;
    return facts.length + products.length + costs.length;
  }

  /** Figures that stay in memory until the file ends. */
  get held(): number {
    return this.#sums.size;
  }

  take(): Batch {
    const batch = this.#batch;
    this.#batch = emptyBatch();
    return batch;
  }

  *rest(batchSize: number): Iterable<Batch> {
    this.#occurrences.clear();
    for (const [key, entry] of this.#sums) {
      this.#batch.facts.push(factOf(key, entry));
      if (this.waiting >= batchSize) yield this.take();
    }
    this.#sums.clear();
    if (this.waiting > 0) yield this.take();
  }

  summary(): FileSummary {
    const notes = [...this.#notes].map(([text, rows]) =>
      rows === 0 ? text : `${text} (${rows} ${rows === 1 ? 'row' : 'rows'}).`,
    );
    return {
      rows: this.rows,
      ...(this.total !== undefined && { total: decimalText(this.total) }),
      ...(this.period && { period: this.period }),
      notes,
    };
  }

  /** One copy of a text, since a cell is a slice that keeps its whole chunk of the file alive. */
  #shared(text: string): string {
    let copy = this.#texts.get(text);
    if (copy === undefined) {
      copy = Buffer.from(text).toString();
      this.#texts.set(copy, copy);
    }
    return copy;
  }
}
