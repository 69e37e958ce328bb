import { isbot } from 'isbot';
import { LRUCache } from 'lru-cache';
import { UAParser } from 'ua-parser-js';
import { limits } from '../../shared/limits.ts';
import type { Agent } from '../../shared/traffic.ts';
import { classifyDevice } from './device.ts';
import { label } from './text.ts';

/** `touch` says that the screen takes touches, which is all that tells an iPad from a Mac. */
export type AgentReader = (userAgent: string, hints?: { touch?: boolean }) => Agent | 'bot';

const CACHED_AGENTS = 10_000;

const androidModel = /(?<=Android [^()]{1,30}); [^;()]{1,60} Build\//;

const unknownAgent: Agent = { device: 'other', browser: '', browserVersion: '', platform: '' };

/** The parser's names that differ from ours, in lower case because it echoes the agent's. */
const browserNames = new Map([
  ['chrome webview', 'Chrome'],
  ['mobile safari', 'Safari'],
  ['mobilesafari', 'Safari'],
  ['ie', 'Internet Explorer'],
  ['iemobile', 'Internet Explorer'],
  ['opera mobi', 'Opera'],
  ['opera tablet', 'Opera'],
  ['opera touch', 'Opera'],
  ['fennec', 'Firefox'],
  ['gsa', 'Google App'],
  ['ucbrowser', 'UC Browser'],
  ['yandex', 'Yandex Browser'],
  ['brave', 'Brave'],
  ['webkit', ''],
]);

const platformNames = new Map([
  ['mac os', 'macOS'],
  ['chromium os', 'ChromeOS'],
  ['android-x86', 'Android'],
  ['android x86', 'Android'],
]);

function platformOf(parser: UAParser): string {
  const userAgent = parser.getUA();
  const parsed = parser.getOS().name ?? '';
  const name = platformNames.get(parsed.toLowerCase()) ?? parsed;

  if (/^android$/i.test(name) || /\bAdr \d/.test(userAgent)) return 'Android';
  // The parser takes all of Apple's networking library for iOS. On a Mac it names the processor.
  if (/Darwin\/[\d.]+ \((?:x86_64|i386|arm64|Power)/.test(userAgent)) return 'macOS';
  if (name !== 'ChromeOS' && /\bX11\b/.test(userAgent) && /linux/i.test(userAgent)) return 'Linux';
  return /^(?:linux|ubuntu|debian|fedora)$/i.test(name) ? 'Linux' : name;
}

function browserOf(parser: UAParser): Pick<Agent, 'browser' | 'browserVersion'> {
  const { name = '', version = '' } = parser.getBrowser();
  // The parser knows Android's web view only by a "wv" mark, which apps may drop.
  const webView = name === 'Android Browser' ? /Chrome\/(\d{1,4})/.exec(parser.getUA()) : null;
  if (webView?.[1]) return { browser: 'Chrome', browserVersion: webView[1] };

  const browser = label(browserNames.get(name.toLowerCase()) ?? name);
  return { browser, browserVersion: (browser && /^\d{1,4}(?!\d)/.exec(version)?.[0]) ?? '' };
}

function parse(userAgent: string): Agent | 'bot' {
  // Makers name devices freely, also with words that mark a crawler, such as Discovery.
  if (isbot(userAgent.replace(androidModel, '; Build/'))) return 'bot';

  const parser = new UAParser(userAgent);
  const platform = label(platformOf(parser));
  const device = classifyDevice(userAgent, platform, parser.getDevice().type);
  return { device, ...browserOf(parser), platform };
}

export function createAgentReader(): AgentReader {
  const cache = new LRUCache<string, Agent | 'bot'>({ max: CACHED_AGENTS, memoMethod: parse });

  return (userAgent, hints) => {
    const text = userAgent.slice(0, limits.userAgentLength).trim();
    if (text === '') return unknownAgent;

    // A slice keeps its whole string in memory, so an overlong agent stays out of the cache.
    const agent = userAgent.length > limits.userAgentLength ? parse(text) : cache.memo(text);
    const isIpad = hints?.touch && agent !== 'bot' && agent.platform === 'macOS';
    return isIpad ? { ...agent, device: 'tablet', platform: 'iOS' } : agent;
  };
}
