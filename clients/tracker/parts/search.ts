import { guard } from '../guard.ts';
import { startPart } from './part.ts';
import { clip } from './text.ts';

/** A page that searches as one types rewrites its address with each key. */
const PAUSE = 1000;

startPart((core, parameters: string[]) => {
  let sent: string | undefined;
  let timer: number | undefined;

  const check = guard(() => {
    const query = new URLSearchParams(location.search);
    const term = parameters.map((name) => query.get(name)?.trim().toLowerCase()).find(Boolean);
    if (term && term !== sent) core.event('Site search', { term: clip(term) });
    sent = term;
  });

  core.onView.push(check);
  // A new query alone is no new pageview, so the core does not tell of it.
  window.navigation?.addEventListener('currententrychange', () => {
    clearTimeout(timer);
    timer = setTimeout(check, PAUSE);
  });
  check();
});
