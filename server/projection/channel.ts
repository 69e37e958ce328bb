import type { Channel, Origin } from '../shared/traffic.ts';

// The channel is stored with each hit, so a change to these lists needs a new `hitsTable.version`.

/** Matches a referrer or a `utm_source` that names one of the brands or is one of the hosts. */
function anyOf(brands: string, hosts: string): RegExp {
  const choice = (words: string): string => words.replaceAll('.', '\\.').split(/\s+/).join('|');
  const ending = String.raw`(?:\.(?:co|com|org|net))?(?:\.[a-z]{2,6})?`;
  return new RegExp(String.raw`(?:^|\.)(?:(?:${choice(brands)})${ending}|${choice(hosts)})$`);
}

const assistants = anyOf(
  'chatgpt openai perplexity claude deepseek grok phind',
  `gemini.google.com bard.google.com notebooklm.google.com copilot.microsoft.com copilot.com
   chat.mistral.ai meta.ai poe.com you.com`,
);
const mail = anyOf(
  'gmail newsletter email mailchimp klaviyo',
  `mail.google.com outlook.live.com outlook.office.com outlook.office365.com mail.yahoo.com
   mail.proton.me mail.aol.com mail.yandex.ru e.mail.ru app.fastmail.com`,
);
const searchEngines = anyOf(
  'google bing duckduckgo yahoo yandex baidu ecosia qwant startpage naver seznam sogou kagi',
  'search.brave.com ya.ru search.aol.com ask.com',
);
/** Their other services, such as docs.google.com, are ordinary referrers. */
const otherService = /^(?!search\.|m\.|images\.|cn\.)[a-z]+\.(?:google|yahoo|yandex|baidu|naver)\./;
const social = anyOf(
  `facebook instagram twitter linkedin pinterest reddit tiktok youtube snapchat whatsapp telegram
   tumblr quora discord mastodon bluesky weibo xing`,
  't.co x.com fb.com fb.me lnkd.in youtu.be t.me bsky.app threads.net threads.com vk.com news.ycombinator.com',
);

const paidMedium = /^(?:cp[acmv]|ppc|paid.*|display|banner|retargeting|ads?)$/;
/** Facebook's `fbclid` is missing, because it marks unpaid links too. */
const adClickId = /(?:^|&)(?:gclid|gbraid|wbraid|dclid|msclkid|ttclid)=/;

/** What a campaign says about itself counts first, and then where the visitor came from. */
export function channelOf(origin: Origin, landingQuery: string | null): Channel {
  const medium = origin.medium.toLowerCase();
  if (paidMedium.test(medium) || adClickId.test(landingQuery ?? '')) return 'paid';
  if (/^(?:e[-_ ]?mail|newsletter)$/.test(medium)) return 'email';
  if (/^(?:social.*|sm)$/.test(medium)) return 'social';
  if (medium === 'organic') return 'search';

  const names = [origin.source.toLowerCase(), origin.referrer].filter(Boolean);
  for (const name of names) {
    if (assistants.test(name)) return 'ai';
    if (mail.test(name)) return 'email';
    if (social.test(name)) return 'social';
    if (searchEngines.test(name) && !otherService.test(name)) return 'search';
  }
  return names.length > 0 || medium || origin.campaign ? 'referral' : 'direct';
}
