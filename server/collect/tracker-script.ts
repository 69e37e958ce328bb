import { LRUCache } from 'lru-cache';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Site } from '../record/record.ts';
import { packagePath } from '../shared/package-path.ts';

export interface TrackerHooks {
  trackerOptions?(options: object, site: Site): object | undefined;
}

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

/** The `Options` of clients/tracker/options.ts, as JavaScript. */
function optionsOf(site: Site): string {
  const options = {
    site: site.domain,
    cookieless: site.cookieless,
    waitForConsent: site.waitForConsent,
    doNotTrack: site.respectDoNotTrack,
    globalPrivacyControl: site.respectGlobalPrivacyControl,
    hashRouting: site.hashRouting,
  };
  // Escaped so that it stays text where a cache or an optimiser inlines the script into a page.
  return JSON.stringify(options, (_, value: unknown) => value || undefined).replace(
    /[^ -~]|</g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const readBuilt = (name: string) => readFileSync(packagePath('dist/tracker', name), 'utf8');

/** The built tracker, compressed once for each set of options. */
export class TrackerScripts {
  /** Finds the site in the browser, and loads that site's script. */
  readonly loader = prepare(readBuilt('loader.js'));
  readonly #template = readBuilt('footfall.js').split('FOOTFALL_OPTIONS');
  readonly #byOptions = new LRUCache<string, Script>({
    max: 1000,
    memoMethod: (options) => prepare(this.#template.join(options)),
  });

  forSite(site: Site): Script {
    return this.#byOptions.memo(optionsOf(site));
  }
}
