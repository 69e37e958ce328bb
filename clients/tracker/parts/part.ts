import { guard } from '../guard.ts';
import type { Core, PartsTag } from '../parts.ts';

// The server replaces this name with the part's settings for the site.
declare const FOOTFALL_OPTIONS: unknown;

/** Parts arrive in one script. One that fails leaves the others running. */
export const startPart = guard((start: (core: Core, settings: never) => void) =>
  start((document.currentScript as PartsTag).core, FOOTFALL_OPTIONS as never),
);
