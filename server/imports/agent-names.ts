// Other products spell browsers and systems their own ways. One row in a report needs one name.
import { label } from '../collect/enrich/text.ts';
import type { Agent, Device } from '../shared/traffic.ts';

/** By each name that others use, in lower case. */
function byAlias<Name extends string>(aliases: Record<Name, string[]>): Map<string, Name> {
  const names = Object.keys(aliases) as Name[];
  return new Map(
    names.flatMap((name) => [name.toLowerCase(), ...aliases[name]].map((it) => [it, name])),
  );
}

const browsers = byAlias({
  '': ['(not set)', 'unknown'],
  'Android Browser': ['android'],
  Chrome: ['crios', 'chromium-webview', 'chrome mobile', 'chrome webview'],
  Edge: ['edge-chromium', 'edge-ios', 'microsoft edge'],
  Facebook: [],
  Firefox: ['fxios', 'firefox mobile'],
  Instagram: [],
  'Internet Explorer': ['ie', 'msie', 'iemobile'],
  'MIUI Browser': ['miui', 'miuibrowser'],
  Opera: [],
  'Opera Mini': ['opera-mini'],
  Safari: ['ios', 'ios-webview', 'mobile safari'],
  'Samsung Internet': ['samsung', 'samsungbrowser', 'samsung browser'],
  Silk: [],
  'Yandex Browser': ['yandex', 'yandexbrowser'],
});

const platforms = byAlias({
  '': ['(not set)', 'unknown'],
  Android: ['android os'],
  ChromeOS: ['chrome os'],
  iOS: ['iphone', 'ipad', 'ipod', 'ipod touch', 'ipados'],
  Linux: ['gnu/linux', 'ubuntu', 'debian', 'fedora'],
  macOS: ['mac', 'mac os', 'macintosh'],
  Windows: [],
});

const devices = byAlias<Device>({ desktop: ['laptop'], tablet: [], mobile: [], other: [] });

export function agentOf(given: Record<keyof Agent, string>): Agent {
  const platform = given.platform.replace(/^Windows (?!Phone|Mobile).*/, 'Windows');
  return {
    device: devices.get(given.device.toLowerCase()) ?? 'other',
    browser: browsers.get(given.browser.toLowerCase()) ?? label(given.browser),
    browserVersion: /^\d{1,4}(?!\d)/.exec(given.browserVersion)?.[0] ?? '',
    platform: platforms.get(platform.toLowerCase()) ?? label(platform),
  };
}
