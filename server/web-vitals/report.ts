import { raw, sql, type Sql } from '../columns/sql.ts';
import { vitalNames, type VitalName } from '../shared/traffic.ts';
import type { Metric } from '../stats/catalogue.ts';
import type { Figures } from '../stats/figures.ts';
import type { Report } from '../stats/report.ts';
import { vitals } from './catalogue.ts';

export const ratings = ['GOOD', 'NEEDS_IMPROVEMENT', 'POOR'] as const;

export interface Spread {
  p75: number | null;
  rating: (typeof ratings)[number] | null;
  samples: number;
  good: number;
  needsImprovement: number;
  poor: number;
}

const counting = (key: string, aggregate: Sql): Metric => ({
  key,
  label: key,
  description: '',
  unit: 'count',
  needs: 'analyse',
  sql: ({ hits }) => hits.aggregate(aggregate),
});

export const MEASURED = 'measured pageviews';

const counts = [
  counting(MEASURED, sql`count(coalesce(lcp, inp, cls))`),
  ...vitalNames.flatMap((name) => {
    const { scale, thresholds } = vitals[name];
    const [good, tolerable] = thresholds.map((threshold) => Math.round(threshold * scale));
    return [
      counting(`${name} samples`, raw(`count(${name})`)),
      counting(`${name} good`, raw(`countIf(${name} <= ${good})`)),
      counting(`${name} poor`, raw(`countIf(${name} > ${tolerable})`)),
    ];
  }),
];

export const vitalsReport: Pick<Report, 'metrics' | 'own'> = {
  metrics: [...vitalNames, ...counts.map(({ key }) => key)],
  own: { metrics: counts },
};

/** Only rows with measurements, those with the most first. */
export const bySamples: Pick<Report, 'having' | 'orderBy'> = {
  having: [{ metric: MEASURED, is: 'GT', value: 0 }],
  orderBy: [{ metric: MEASURED, direction: 'DESC' }],
};

export function spreadOf({ values }: Figures, name: VitalName): Spread {
  const count = (what: string): number => values[`${name} ${what}`] ?? 0;
  const [samples, good, poor] = [count('samples'), count('good'), count('poor')];
  const p75 = values[name] ?? null;
  const rating =
    p75 === null ? null : ratings[vitals[name].thresholds.filter((it) => p75 > it).length];
  return {
    p75,
    rating: rating ?? null,
    samples,
    good,
    needsImprovement: samples - good - poor,
    poor,
  };
}
