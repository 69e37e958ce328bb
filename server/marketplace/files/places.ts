import { type Marketplace, marketplaces } from '../marketplaces.ts';
import { type Column, plain } from './header.ts';
import { type Row, type Sheet, textOf } from './sheet.ts';

const codes = Object.keys(marketplaces) as Marketplace[];
const regionNames = ['en', 'de', 'fr', 'es', 'it', 'ja'].map(
  (locale) => new Intl.DisplayNames(locale, { type: 'region' }),
);

const byName = new Map<string, Marketplace>(
  codes.flatMap((code) => {
    const { id, domain } = marketplaces[code];
    const country = code === 'UK' ? 'GB' : code;
    const names = [
      code,
      country,
      id,
      domain,
      `www.${domain}`,
      `amazon.${code}`,
      `amazon.${country}`,
    ];
    // The unified ads report writes UAMAZON_FR.
    names.push(`uamazon.${code}`, ...regionNames.map((region) => region.of(country) ?? code));
    return names.map((name) => [plain(name), code] as const);
  }),
);

export const currencyOf = (marketplace: Marketplace): string => marketplaces[marketplace].currency;

const marketplacesPaidIn = (currency: string): Marketplace[] =>
  codes.filter((code) => currencyOf(code) === currency);

/** An order from another shop, which Amazon only ships. */
export const isMultiChannel = (name: string): boolean =>
  /^non-amazon|\.stores\.amazon\./i.test(name);

const currencySigns = Object.entries({
  EUR: /€|\beuros?\b/i,
  GBP: /£/,
  JPY: /[円¥￥]/,
  INR: /₹|\bRs\./,
  BRL: /R\$/,
  CAD: /CA\$|CDN\$/,
  MXN: /MX\$/,
  AUD: /\bAU?\$/,
  USD: /US\$/,
  PLN: /zł/,
});

/** The currency that a text names, by code or by a sign that only it uses. */
export const currencyIn = (text: string): string | undefined =>
  text.match(/\b[A-Z]{3}\b/g)?.find((code) => marketplacesPaidIn(code).length > 0) ??
  currencySigns.find(([, sign]) => sign.test(text))?.[0];

interface Options {
  /** The columns that may name a row's marketplace, the best first. */
  columns?: Column[];
  /** The file is one marketplace's account, so a row that names none is that marketplace's. */
  isAccount?: boolean;
  /** What the file's language suggests, when nothing else tells. */
  suggested?: Marketplace;
}

/** Decides each row's marketplace: by its name, by the currency, by the other rows, or by asking. */
export class Places {
  readonly #sheet: Sheet;
  readonly #options: Options;
  readonly #names = new Map<string, Marketplace | undefined>();
  readonly #fallbacks = new Map<string, Marketplace>();
  readonly #firstNamedAt = new Map<Marketplace, Row>();
  #hasUnnamed = false;

  constructor(sheet: Sheet, options: Options = {}) {
    this.#sheet = sheet;
    this.#options = options;
  }

  named(row: Row): Marketplace | undefined {
    for (const column of this.#options.columns ?? []) {
      const name = textOf(row, column);
      if (!this.#names.has(name)) this.#names.set(name, byName.get(plain(name)));
      const marketplace = this.#names.get(name);
      if (marketplace) return marketplace;
    }
    return undefined;
  }

  of(row: Row, currency = ''): Marketplace {
    const named = this.named(row);
    if (!named) return this.unnamed(row, currency);
    if (currency && currencyOf(named) !== currency) {
      const cause = `the row is in ${currency}, but the ${named} marketplace is in ${currencyOf(named)}`;
      throw this.#sheet.refusal(row, this.#column, cause);
    }
    if (!this.#firstNamedAt.has(named)) this.#firstNamedAt.set(named, row);
    return named;
  }

  /** For a row that is charged in the file's currency, wherever the charge arose. */
  paidIn(row: Row, currency: string): Marketplace {
    const named = this.named(row);
    const isAbroad = named && currency && currencyOf(named) !== currency;
    return isAbroad ? this.unnamed(row, currency) : this.of(row, currency);
  }

  unnamed(row: Row, currency: string): Marketplace {
    const marketplace = this.#fallbacks.get(currency) ?? this.#fallback(row, currency);
    this.#fallbacks.set(currency, marketplace);
    return marketplace;
  }

  /** Refuses a hint that no row bore out. */
  end(): void {
    const { marketplace: hint } = this.#sheet.hints;
    const [first] = this.#firstNamedAt;
    if (!hint || !first || this.#hasUnnamed || this.#firstNamedAt.has(hint)) return;
    const cause = `the file is for the ${first[0]} marketplace, not for ${hint}`;
    throw this.#sheet.refusal(first[1], this.#column, cause, 'marketplace');
  }

  get #column(): Column {
    return this.#options.columns?.find((column) => column >= 0) ?? -1;
  }

  /** Those that the first rows name, the most frequent first. */
  #sampled(): Marketplace[] {
    const counts = new Map<Marketplace, number>();
    for (const named of this.#sheet.sample.map((row) => this.named(row))) {
      if (named) counts.set(named, (counts.get(named) ?? 0) + 1);
    }
    return [...counts].sort(([, a], [, b]) => b - a).map(([code]) => code);
  }

  #fallback(row: Row, currency: string): Marketplace {
    const sheet = this.#sheet;
    const { isAccount, suggested } = this.#options;
    const hint = sheet.hints.marketplace;
    const possible = currency ? marketplacesPaidIn(currency) : codes;
    if (possible.length === 0) throw sheet.refusal(row, -1, `no marketplace pays in ${currency}`);

    const sampled = this.#sampled();
    const named = sampled.filter((code) => possible.includes(code));
    if (named[0] && (isAccount || named.length === 1)) return named[0];
    if (hint && possible.includes(hint)) {
      this.#hasUnnamed = true;
      return hint;
    }

    const [only] = possible.length === 1 ? possible : [];
    // In a file of several currencies, the hint is for the rows in its own.
    const holdsHinted = (one: Row): boolean =>
      hint !== undefined && one.cells.includes(currencyOf(hint));
    if (hint && !(only && sheet.sample.some(holdsHinted))) {
      const cause = `the amounts are in ${currency}, which is not the currency of the ${hint} marketplace`;
      throw sheet.refusal(row, -1, cause, 'marketplace');
    }
    if (only) return only;
    if (suggested && possible.includes(suggested)) return suggested;
    const cause = 'the file does not say which marketplace this is for; name the marketplace';
    throw sheet.refusal(row, this.#column, cause, 'marketplace');
  }
}
