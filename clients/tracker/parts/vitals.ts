import { onCLS, onINP, onLCP } from 'web-vitals';
import { guard } from '../guard.ts';
import { startPart } from './part.ts';

const observers = { lcp: onLCP, inp: onINP, cls: onCLS };
type Name = keyof typeof observers;

startPart((core, names: Name[]) => {
  // Browsers measure a document, so later routes of a single-page app add to its first pageview.
  let view = core.first;
  let unsent: Partial<Record<Name, number>> = {};

  for (const name of names) {
    observers[name](({ value }) => (unsent[name] = value), { reportAllChanges: true });
  }

  const send = guard(() => {
    const vitals = unsent;
    unsent = {};
    if (Object.keys(vitals).length > 0) core.post(view, () => ({ vitals }));
  });

  // While bubbling, so that the library has had its last word and the core has reported the view.
  addEventListener('visibilitychange', () => document.hidden && send());
  addEventListener('pagehide', send);
  // The back-forward cache begins a pageview, which the library measures afresh.
  addEventListener('pageshow', ({ persisted }) => persisted && (view = core.view()));
});
