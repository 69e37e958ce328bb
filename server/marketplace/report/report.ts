import { badInput } from '../../shared/errors.ts';
import { Decimal } from '../../shared/money.ts';
import { dateOf, spansOf } from '../days.ts';
import { marketplaces } from '../marketplaces.ts';
import { advertisedDays, quantities, type Quantity, type Source } from '../sources.ts';
import type { Item, Product } from '../store/directory.ts';
import { itemOf } from '../store/load.ts';
import { chosenItems, linesOf, unassigned, type Line } from './lines.ts';
import { metricsOf, written, type Metric } from './metrics.ts';
import { questionBefore, type Question } from './question.ts';
import { readSheet, sumsOf, type Series, type Sheet } from './sheet.ts';
import { readActivity, readUncosted, type Lines, type Scope } from './statements.ts';

export interface Coverage {
  quantity: Quantity;
  source: Source;
  from: string;
  to: string;
}

export type LineSeries = Line & Series;

export const adLabels: Partial<Record<string, string>> = {
  products: 'Sponsored Products',
  brands: 'Sponsored Brands',
  brandsVideo: 'Sponsored Brands Video',
  display: 'Sponsored Display',
};

const programmeRows = ['Products', 'Brands', 'BrandsVideo', 'Display'].map(
  (name) => `sponsored${name}Spend`,
);

/** One question and its answers, each computed when it is first asked for. */
export class Report {
  readonly question: Question;
  readonly currency: string;
  readonly #scope: Scope;
  readonly #spendCells: (cells: number) => void;
  readonly #items: Item[];
  readonly #filter: Lines;
  readonly #metrics: Metric[];
  #totals: Promise<Sheet> | undefined;
  #lines: Promise<Line[]> | undefined;
  #previous: Report | undefined;

  constructor(scope: Scope, spendCells: (cells: number) => void) {
    const { question, ledger } = scope;
    this.question = question;
    this.currency = marketplaces[question.marketplace].currency;
    this.#scope = scope;
    this.#spendCells = spendCells;
    this.#items = chosenItems(ledger, question.products);
    this.#metrics = metricsOf(ledger.measures);
    const isFiltered = question.products.length > 0;
    this.#filter = isFiltered ? new Map(this.#items.map(({ name }) => [name, 0])) : undefined;
  }

  previous(): Report {
    const question = questionBefore(this.question);
    return (this.#previous ??= new Report({ ...this.#scope, question }, this.#spendCells));
  }

  async metrics(): Promise<Metric[]> {
    const { measures } = await this.#sheet();
    return this.#metrics.filter(({ onlyWith }) => !onlyWith || measures.has(onlyWith));
  }

  /** Also one that has nothing in this range. */
  metric(key: string): Metric {
    const metric = this.#metrics.find((it) => it.key === key);
    if (!metric) throw badInput(`The report has no row "${key}".`, ['key']);
    return metric;
  }

  async total(metric: Metric): Promise<Series> {
    return (await this.#sheet()).series(metric, 0);
  }

  /** The top lines, or the children of one, by sales. They add up to the total. */
  async lines(parent?: string | null): Promise<Line[]> {
    const lines = await (this.#lines ??= this.#readLines());
    if (parent == null) return lines;
    const found = lines.find(({ id, kind }) => kind === 'PARENT' && id === parent);
    if (!found) throw badInput(`The report has no parent "${parent}".`, ['parent']);
    return found.children;
  }

  /** No item may be on two of the lines. */
  async breakdown(metric: Metric, lines: Line[]): Promise<LineSeries[]> {
    if (lines.length === 0) return [];
    this.#spendCells(lines.length * this.question.buckets.length);
    const indexes = lines.flatMap(({ items }, index) => items.map((it) => [it, index] as const));
    const sheet = await readSheet(this.#scope, [metric], new Map(indexes));
    return lines.map((line, index) => ({ ...line, ...sheet.series(metric, index) }));
  }

  /** Those with units sold, returned or counted in stock on a day without a cost. */
  async productsWithoutCost(): Promise<Product[]> {
    const uncosted = await readUncosted(this.#scope, this.#filter);
    const items = this.#items.filter(({ name }) => uncosted.has(name));
    return [...new Set(items.map(({ product }) => product))];
  }

  coverage(): Coverage[] {
    const [first, last] = this.question.span;
    const { verdicts } = this.#scope.ledger;
    const advertised = advertisedDays(verdicts);
    return quantities.flatMap((quantity) => {
      const counts = (day: number): boolean =>
        day >= first && day <= last && !(quantity === 'AD_INVOICES' && advertised.has(day));
      const own = verdicts.filter((verdict) => verdict.quantity === quantity);
      return [...new Set(own.map(({ source }) => source))]
        .flatMap((source) => {
          const days = own.flatMap((verdict) => (verdict.source === source ? verdict.won : []));
          return spansOf(days.filter(counts)).map(([from, to]) => {
            return { quantity, source, from: dateOf(from), to: dateOf(to) };
          });
        })
        .sort((a, b) => a.from.localeCompare(b.from));
    });
  }

  async notes(): Promise<string[]> {
    const wanted = this.question.attributionWindow;
    const { measures } = await this.#sheet();
    const notes = [...measures].sort().flatMap((measure) => {
      const [name = '', type = '', days] = measure.split(':');
      const standsIn = /^ad(Sales|Units)$/.test(name) && sumsOf(measure, wanted).length > 0;
      if (!standsIn || Number(days) === wanted) return [];
      return `${adLabels[type]} uses the ${days}-day window where its reports lack the ${wanted}-day one.`;
    });
    if (measures.has('adInvoice')) {
      notes.push('On days that no ads report covers, ad spend is what Amazon invoiced.');
    }
    if (measures.has('aside:adInvoice')) notes.push(...(await this.#unreportedAds()));
    return [...new Set(notes)];
  }

  /** An invoice bills every programme, and the ads reports may lack one. */
  async #unreportedAds(): Promise<string[]> {
    const sumOf = async (keys: string[]): Promise<Decimal> => {
      const series = await Promise.all(keys.map((key) => this.total(this.metric(key))));
      return Decimal.sum(...series.map(({ total }) => total ?? 0)).negated();
    };
    const invoiced = await sumOf(['repeatedAdInvoices']);
    const reported = await sumOf(programmeRows);
    if (!invoiced.greaterThan(reported)) return [];
    const excess = `${written(invoiced.minus(reported), 'MONEY', this.currency)} ${this.currency}`;
    return [
      `On days with ads reports, Amazon invoiced ${excess} more than they show, which profit leaves out. Import the reports of every programme and campaign, unless it bills earlier days.`,
    ];
  }

  #sheet(): Promise<Sheet> {
    return (this.#totals ??= readSheet(this.#scope, this.#metrics, this.#filter));
  }

  async #readLines(): Promise<Line[]> {
    const sales = new Map((await readActivity(this.#scope)).map((row) => [row.item, row.sales]));
    const lines = linesOf(this.#items, sales, this.question.byParent);
    return !this.#filter && sales.has(itemOf()) ? [...lines, unassigned] : lines;
  }
}
