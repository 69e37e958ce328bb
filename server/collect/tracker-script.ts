import { LRUCache } from 'lru-cache';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { packagePath } from '../shared/package-path.ts';
import type { TrackerOptions, TrackerParts } from './tracker-options.ts';

export type { TrackerHooks } from './tracker-options.ts';

export interface Script {
  plain: Buffer;
  gzipped: Buffer;
  etag: string;
}

function prepare(code: string): Script {
  return {
    plain: Buffer.from(code),
    gzipped: gzipSync(code, { level: 9 }),
    // Weak, because it stands for both encodings.
    etag: `W/"${createHash('sha256').update(code).digest('base64url').slice(0, 22)}"`,
  };
}

/** Escaped so that it stays text where a cache or an optimiser inlines the script into a page. */
const asJavaScript = (settings: unknown): string =>
  JSON.stringify(settings, (_, value: unknown) => (value === false ? undefined : value)).replace(
    /[^ -~]|</g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const readBuilt = (name: string) => readFileSync(packagePath('dist/tracker', name), 'utf8');

/** Writes settings into a built script. */
type Template = (settings: unknown) => string;

function templateOf(name: string): Template {
  const pieces = readBuilt(name).split('FOOTFALL_OPTIONS');
  return (settings) => pieces.join(asJavaScript(settings));
}

const partNames = ['goals', 'events', 'search', 'vitals'] as const satisfies (keyof TrackerParts)[];

/** A part with nothing to do is not sent. */
const partsIn = (options: TrackerOptions) =>
  partNames.filter((name) => (name === 'events' ? options.events.kinds : options[name]).length > 0);

/** The built tracker, compressed once for each set of options. */
export class TrackerScripts {
  /** Finds the site in the browser, and loads that site's script. */
  readonly loader = prepare(readBuilt('loader.js'));
  readonly #core = templateOf('footfall.js');
  readonly #parts: Partial<Record<keyof TrackerParts, Template>> = {};
  readonly #byCode = new LRUCache<string, Script>({ max: 1000, memoMethod: prepare });

  /** It learns only whether there are parts, so its size does not depend on their settings. */
  core(site: string, options: TrackerOptions): Script {
    const { cookieless, waitForConsent, doNotTrack, globalPrivacyControl, hashRouting } = options;
    const switches = { cookieless, waitForConsent, doNotTrack, globalPrivacyControl, hashRouting };
    const parts = partsIn(options).length > 0;
    return this.#byCode.memo(this.#core({ site, ...switches, noCarts: !options.carts, parts }));
  }

  /** All the parts that the site needs, as one script. */
  parts(options: TrackerOptions): Script {
    const codes = partsIn(options).map((name) => {
      const template = (this.#parts[name] ??= templateOf(`${name}.js`));
      return template(options[name]);
    });
    return this.#byCode.memo(codes.join('\n'));
  }
}
