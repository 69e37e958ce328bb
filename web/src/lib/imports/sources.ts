import type { ImportSource } from '$lib/generated/graphql';

export const sources: Record<ImportSource, { label: string; unit: string; hint: string }> = {
  BURST: {
    label: 'Burst Statistics',
    unit: 'pageviews',
    hint: 'An SQL dump of the WordPress database, or of its burst_ tables. It brings pageviews, goals and their completions.',
  },
  UMAMI: {
    label: 'Umami',
    unit: 'pageviews',
    hint: 'The export of a website, or its CSV files. It brings pageviews and custom events.',
  },
  PLAUSIBLE: {
    label: 'Plausible',
    unit: 'days',
    hint: "The zip from “Export to CSV” in the site's settings, or its CSV files. These are daily sums, and show apart as imported history.",
  },
};
