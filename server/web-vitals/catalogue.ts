import { raw, sql } from '../columns/sql.ts';
import { CLS_SCALE, vitalNames, type VitalName } from '../shared/traffic.ts';
import type { CatalogueSection, Metric } from '../stats/catalogue.ts';

interface Vital {
  title: string;
  unit: Metric['unit'];
  /** A stored value is this many times the real one. */
  scale: number;
  /** The highest good value, and the highest that is not poor. The library has the same. */
  thresholds: [number, number];
}

export const vitals: Record<VitalName, Vital> = {
  lcp: {
    title: 'Largest Contentful Paint',
    unit: 'milliseconds',
    scale: 1,
    thresholds: [2500, 4000],
  },
  inp: {
    title: 'Interaction to Next Paint',
    unit: 'milliseconds',
    scale: 1,
    thresholds: [200, 500],
  },
  cls: {
    title: 'Cumulative Layout Shift',
    unit: 'number',
    scale: CLS_SCALE,
    thresholds: [0.1, 0.25],
  },
};

/** At 0.75 itself ClickHouse takes the 4th of 4 values. Just below, it takes the nearest rank. */
const P75 = sql`quantileExact(0.749999999999)`;

function percentile(name: VitalName): Metric {
  const { title, unit, scale } = vitals[name];
  const column = raw(name);
  return {
    key: name,
    label: name.toUpperCase(),
    description: `${title}: the lowest value that 75% of measured pageviews do not exceed; null without any.`,
    unit,
    better: 'lower',
    needs: 'analyse',
    // Beside orders, a missing aggregate reads as 0 and not as null.
    sql: ({ hits }) =>
      sql`if(${hits.aggregate(sql`count(${column})`)} = 0, NULL, ${hits.aggregate(sql`${P75}(${column})`)} / ${raw(String(scale))})`,
  };
}

export const webVitalsCatalogue: CatalogueSection = { metrics: vitalNames.map(percentile) };
