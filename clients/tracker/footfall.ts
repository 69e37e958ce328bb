import { guard } from './guard.ts';
import { calls, track, type Calls } from './track.ts';

type Call = [name: keyof Calls, ...args: unknown[]];

declare global {
  interface Window {
    /** Before the script has loaded, a list of calls to make. */
    footfall?: Call[] | (Calls & { push(call: Call): void });
  }
}

const push = guard(([name, ...args]: Call) => {
  (calls[name] as (...args: unknown[]) => void)(...args);
});

guard(() => {
  const earlier = window.footfall;
  // A second copy of the script leaves the counting to the first.
  if (earlier && 'consent' in earlier) return;

  window.footfall = { ...calls, push };
  // It may also be an element whose id is "footfall".
  track(() => Array.isArray(earlier) && earlier.forEach(push));
})();
