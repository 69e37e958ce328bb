export interface Count {
  label: string;
  count: number;
}

/** What an import held. It counts pageviews, or days for daily sums. */
export interface ImportSummary {
  added: number;
  known: number;
  /** Days in the site's zone. */
  from?: string;
  to?: string;
  /** What came with them, such as goals. */
  extras: Count[];
  leftOut: Count[];
  notes: string[];
}

const MOST_NOTES = 50;

const listed = (counts: Map<string, number>): Count[] =>
  [...counts].filter(([, count]) => count > 0).map(([label, count]) => ({ label, count }));

export class Tally {
  added = 0;
  known = 0;
  #from: string | undefined;
  #to: string | undefined;
  readonly #extras = new Map<string, number>();
  readonly #leftOut = new Map<string, number>();
  readonly #notes = new Set<string>();

  cover(day: string): void {
    if (!this.#from || day < this.#from) this.#from = day;
    if (!this.#to || day > this.#to) this.#to = day;
  }

  extra(label: string, count: number): void {
    this.#extras.set(label, (this.#extras.get(label) ?? 0) + count);
  }

  leaveOut(label: string, count = 1): void {
    this.#leftOut.set(label, (this.#leftOut.get(label) ?? 0) + count);
  }

  note(note: string): void {
    this.#notes.add(this.#notes.size < MOST_NOTES ? note : 'Further notes were left out.');
  }

  summary(): ImportSummary {
    return {
      added: this.added,
      known: this.known,
      from: this.#from,
      to: this.#to,
      extras: listed(this.#extras),
      leftOut: listed(this.#leftOut),
      notes: [...this.#notes],
    };
  }
}
