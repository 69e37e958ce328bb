import type { DropReason } from '../../collect/drops.ts';
import { limits } from '../../shared/limits.ts';

export type SkipReason = DropReason | 'BLANK' | 'METHOD' | 'STATUS' | 'NOT_A_PAGE' | 'LONG_URL';

const skipLabels: Record<SkipReason, string> = {
  BLANK: 'blank',
  METHOD: 'not a GET',
  STATUS: 'not answered 200 or 304',
  NOT_A_PAGE: 'not a page',
  LONG_URL: `URL over ${limits.urlLength} characters`,
  BOT: 'bot',
  REFERRER_SPAM: 'referrer spam',
  BLOCKED_IP: 'blocked address',
  FOREIGN_HOST: "not one of the site's hosts",
  EXCLUDED_PATH: 'excluded path',
  DO_NOT_TRACK: 'Do Not Track',
  GLOBAL_PRIVACY_CONTROL: 'Global Privacy Control',
  TOO_MANY_EVENTS: 'too many events',
};

const LISTED_LINES = 20;

const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);
const grouped = (count: number): string => count.toLocaleString('en-US');
const row = (count: number, label: string): string => `${grouped(count).padStart(12)}  ${label}`;

/** What became of a file's lines. Each line is in exactly one count. */
export class Summary {
  imported = 0;
  known = 0;
  /** Some pageviews came without the user agent field. */
  hasCommonFormat = false;
  readonly #skipped = new Map<SkipReason, number>();
  readonly #malformed = new Map<string, { count: number; lineNumbers: number[] }>();

  skip(reason: SkipReason): void {
    this.#skipped.set(reason, (this.#skipped.get(reason) ?? 0) + 1);
  }

  reject(lineNumber: number, problem: string): void {
    const lines = this.#malformed.get(problem) ?? { count: 0, lineNumbers: [] };
    if (++lines.count <= LISTED_LINES) lines.lineNumbers.push(lineNumber);
    this.#malformed.set(problem, lines);
  }

  describe(path: string): string {
    const skipped = sum([...this.#skipped.values()]);
    const malformed = sum([...this.#malformed.values()].map(({ count }) => count));
    const lines = this.imported + this.known + skipped + malformed;
    const reasons = [...this.#skipped]
      .sort(([, a], [, b]) => b - a)
      .map(([reason, count]) => row(count, `  ${skipLabels[reason]}`));
    const problems = [...this.#malformed].map(([problem, { count, lineNumbers }]) => {
      const more = count > LISTED_LINES ? ` and ${grouped(count - LISTED_LINES)} more` : '';
      const where = `${count === 1 ? 'line' : 'lines'} ${lineNumbers.join(', ')}${more}`;
      return row(count, `  ${problem}: ${where}`);
    });
    return [
      `${path}: ${grouped(lines)} ${lines === 1 ? 'line' : 'lines'}`,
      row(this.imported, 'imported'),
      row(this.known, 'already known'),
      row(skipped, 'skipped'),
      ...reasons,
      row(malformed, 'malformed'),
      ...problems,
      ...(this.hasCommonFormat
        ? ['Lines in the common format name no user agent, so bots among them count as visitors.']
        : []),
    ].join('\n');
  }
}
