import { sql } from '../../columns/sql.ts';
import type { CatalogueSection } from '../catalogue.ts';
import { PERIOD } from '../plan.ts';
import { attributes } from './attributes.ts';
import { attributeFilter, otherFilters } from './filters.ts';
import { trafficMetrics } from './metrics.ts';

export const trafficCatalogue: CatalogueSection = {
  metrics: trafficMetrics,
  dimensions: [
    ...attributes,
    {
      key: 'parameter',
      label: 'URL parameter',
      description: "Each `name=value` of the hit's URL. A hit counts under every one that it has.",
      needs: 'analyse',
      level: 'hit',
      sql: sql`arrayJoin(emptyArrayToSingle(parameters))`,
    },
    {
      key: PERIOD,
      label: 'Period',
      description: 'The start of the hour, day, week or month, as a `DateTime`.',
      needs: 'view',
      level: 'hit',
      // The statement rounds it down to the buckets of the report.
      sql: sql`at`,
    },
  ],
  filters: [...attributes.map(attributeFilter), ...otherFilters],
};
