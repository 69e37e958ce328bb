import type { Report } from '../api';
import type { Figure, Unit } from '../figures';

export interface Series {
  key: string;
  label: string;
  unit: Unit;
  colour: string;
  values: (number | null)[];
  previous?: (number | null)[];
  estimated: readonly boolean[];
}

/** Series share an axis only if they share a unit, so each unit has a panel. */
export interface Panel {
  unit: Unit;
  series: Series[];
}

const palette = [
  'var(--accent)',
  'light-dark(#c2610c, #f2a65e)',
  'light-dark(#3a62c4, #8fb0f7)',
  'light-dark(#b03a78, #ee92c0)',
  'light-dark(#6b7d13, #bfd160)',
  'light-dark(#7448b8, #bba0f0)',
  'light-dark(#147ea3, #6ccbee)',
  'light-dark(#7a6252, #c9b2a1)',
];
export const MOST_SERIES = palette.length;

const numbers = (figures: readonly Figure[]) =>
  figures.map((figure) => (figure === null ? null : Number(figure)));

export function seriesOf(report: Report, keys: string[]): Series[] {
  const rows = [...new Set(keys)].flatMap((key) => report.rows.filter((row) => row.key === key));
  return rows.slice(0, MOST_SERIES).map(({ key, label, unit, values, estimated }, at) => {
    const previous = report.previous?.rows.find((row) => row.key === key)?.values;
    return {
      key,
      label,
      unit,
      estimated,
      colour: palette[at] ?? '',
      values: numbers(values),
      previous: previous && numbers(previous.slice(0, values.length)),
    };
  });
}

export const panelsOf = (series: Series[]): Panel[] =>
  [...new Set(series.map(({ unit }) => unit))].map((unit) => ({
    unit,
    series: series.filter((each) => each.unit === unit),
  }));
