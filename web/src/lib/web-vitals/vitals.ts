export const vitals = [
  { key: 'lcp', title: 'Largest Contentful Paint' },
  { key: 'inp', title: 'Interaction to Next Paint' },
  { key: 'cls', title: 'Cumulative Layout Shift' },
] as const;

export const ratings = {
  GOOD: { label: 'Good', field: 'good', colour: 'var(--good)' },
  NEEDS_IMPROVEMENT: {
    label: 'Needs improvement',
    field: 'needsImprovement',
    colour: 'light-dark(#c98a12, #efc673)',
  },
  POOR: { label: 'Poor', field: 'poor', colour: 'var(--bad)' },
} as const;
