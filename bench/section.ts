import type { DataSet } from './data-set.ts';

export interface Bench {
  directory: string;
  dataSet: Required<DataSet>;
  /** How long a sustained load lasts. */
  seconds: number;
}

export interface Findings {
  /** They go to the top level of the JSON file, so their names are unique over all sections. */
  figures: Record<string, number>;
  table?: Record<string, string | number>[];
}

/** One measurement. It leaves the loaded site as it found it, and throws on a wrong answer. */
export type Section = (bench: Bench) => Findings | Promise<Findings>;

export const rounded = (value: number): number =>
  value >= 100 ? Math.round(value) : Number(value.toPrecision(3));
