import type { Channel } from '../shared/traffic.ts';
import type { PageType } from './pages.ts';
import { names, idAt, weighted, zipf, type Choice, type Random } from './random.ts';

/** How a visit came about. */
export interface Source {
  channel: Channel;
  referrer?: string;
  /** The query string of the first page. */
  query?: string;
  landing: PageType;
}

type Link = (random: Random, at: number) => Pick<Source, 'referrer' | 'query'>;

// prettier-ignore
const landings = {
  front: weighted<PageType>([[60, 'home'], [18, 'product'], [12, 'shop'], [8, 'post'], [2, 'page']]),
  content: weighted<PageType>([[45, 'post'], [30, 'product'], [17, 'home'], [8, 'shop']]),
  offer: weighted<PageType>([[60, 'product'], [35, 'shop'], [5, 'home']]),
};

// prettier-ignore
const channelShares = {
  new: weighted<Channel>([[38, 'search'], [17, 'direct'], [15, 'social'], [12, 'referral'], [11, 'paid'], [5, 'ai'], [2, 'email']]),
  returning: weighted<Channel>([[42, 'direct'], [21, 'search'], [19, 'email'], [7, 'social'], [6, 'paid'], [4, 'referral'], [1, 'ai']]),
};

// prettier-ignore
const searchEngine = weighted([[82, 'www.google.com'], [8, 'www.bing.com'], [6, 'duckduckgo.com'], [2, 'www.ecosia.org'], [2, 'search.brave.com']]);
const network = zipf([
  'www.pinterest.com',
  'www.instagram.com',
  'www.facebook.com',
  'www.reddit.com',
  'www.youtube.com',
  't.co',
  'bsky.app',
]);
const assistant = zipf(['chatgpt.com', 'www.perplexity.ai', 'gemini.google.com', 'claude.ai']);
const keyword = zipf(['stoneware+bowl', 'oak+lamp', 'housewarming+gift', 'copper+planter']);
const creative = zipf(['carousel', 'video', 'still']);
const moods = ['slow', 'tidy', 'nordic', 'little', 'modern', 'handmade', 'sunday'];
const places = ['home', 'kitchen', 'living', 'rooms', 'table', 'garden', 'nest', 'studio'];
const seasons = ['winter-sale', 'spring-refresh', 'summer-outdoors', 'holiday-gifts'];

const from = (host: string): string => `https://${host}/`;
const monthOf = (at: number): string => new Date(at).toISOString().slice(0, 7);
const seasonOf = (at: number): string => seasons[Math.floor(new Date(at).getUTCMonth() / 3)] ?? '';
const utm = (source: string, medium: string, campaign: string): string =>
  `utm_source=${source}&utm_medium=${medium}&utm_campaign=${campaign}`;

const advert: Link = (random, at) =>
  random() < 0.6
    ? {
        referrer: from('www.google.com'),
        query: `${utm('google', 'cpc', 'homeware-search')}&utm_term=${keyword(random)}&gclid=${idAt(random, at)}`,
      }
    : {
        referrer: from('www.instagram.com'),
        query: `${utm('instagram', 'paid-social', seasonOf(at))}&utm_content=${creative(random)}`,
      };

const newsletter: Link = (random, at) => ({
  referrer: random() < 0.3 ? from('mail.google.com') : undefined,
  query: utm('newsletter', 'email', random() < 0.8 ? `letter-${monthOf(at)}` : 'welcome'),
});

export function createSources(
  referrers: number,
): (random: Random, at: number, isReturning: boolean) => Source {
  const blog = zipf(names(referrers, moods, places));
  const mention: Link = (random) => {
    const name = blog(random);
    return {
      referrer: from(`${name}.example`),
      query: random() < 0.15 ? `ref=${name}` : undefined,
    };
  };
  const ways: Record<Channel, [Link, Choice<PageType>]> = {
    direct: [() => ({}), landings.front],
    search: [(random) => ({ referrer: from(searchEngine(random)) }), landings.content],
    social: [(random) => ({ referrer: from(network(random)) }), landings.content],
    ai: [(random) => ({ referrer: from(assistant(random)) }), landings.content],
    referral: [mention, landings.content],
    email: [newsletter, landings.offer],
    paid: [advert, landings.offer],
  };

  return (random, at, isReturning) => {
    const channel = channelShares[isReturning ? 'returning' : 'new'](random);
    const [link, landing] = ways[channel];
    return { channel, landing: landing(random), ...link(random, at) };
  };
}
