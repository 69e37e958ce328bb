/** The pages of the tab Behaviour, in order. It opens on the first. */
export const behaviourPages = [
  { label: 'Events', route: '/(signed-in)/sites/[domain]/behaviour/events' },
  { label: 'Web vitals', route: '/(signed-in)/sites/[domain]/behaviour/web-vitals' },
] as const;
