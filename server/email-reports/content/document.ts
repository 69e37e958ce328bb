// What a mail says, with every figure already in words. The HTML and the text are both made from it.
import type { Verdict } from '../../stats/compare.ts';

export interface Figure {
  label: string;
  value: string;
  /** Such as "+12%". Absent where the period before had nothing. */
  change: string | undefined;
  verdict: Verdict;
}

export interface Bar {
  label: string;
  count: number;
}

export type Section = { title: string } & (
  | { kind: 'figures'; figures: Figure[]; note: string }
  | { kind: 'chart'; bars: Bar[]; note: string }
  | { kind: 'table'; columns: string[]; rows: { name: string; values: string[] }[]; note?: string }
);

export interface Document {
  name: string;
  domain: string;
  period: string;
  sections: Section[];
  dashboardUrl: string;
  /** Why the reader gets it. */
  reason: string;
  unsubscribeUrl: string | undefined;
}

export const NOTHING = 'Nothing in this period.';
