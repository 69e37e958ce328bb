/** The pages of the tab Behaviour, in order. It opens on the first. */
export const behaviourPages = [
  { label: 'Events', route: '/(signed-in)/sites/[domain]/behaviour/events' },
  { label: 'Funnels', route: '/(signed-in)/sites/[domain]/behaviour/funnels' },
  { label: 'Journeys', route: '/(signed-in)/sites/[domain]/behaviour/journeys' },
  { label: 'Retention', route: '/(signed-in)/sites/[domain]/behaviour/retention' },
  { label: 'Web vitals', route: '/(signed-in)/sites/[domain]/behaviour/web-vitals' },
] as const;
