import { catalogueQuery } from '$lib/api/catalogue';
import { client, explain, parsed } from '$lib/api/client';
import { mutate, type Problem } from '$lib/api/mutate';
import { shareSession } from '$lib/api/share-session.svelte';
import { toParam } from '$lib/filters/conditions';
import { conditionsOf } from '$lib/filters/segment';
import type { ShareQuery, StatsFilter } from '$lib/generated/graphql';
import { forSite, type Catalogue } from '$lib/view/catalogue';
import { shareLinkOpen, shareQuery } from './api';
import { tabsAmong } from './wording';

export interface OpenLink {
  share: NonNullable<ShareQuery['share']>;
  catalogue: Catalogue;
}

export const ENDED = 'It has expired or was revoked. Ask whoever sent it for a new one.';

/** From here on, every request of the page is the link's. */
export async function openLink(
  token: string,
  password?: string,
): Promise<{ link?: OpenLink; problems: Problem[] }> {
  const { payload, problems } = await mutate(shareLinkOpen, { token, password });
  if (!payload?.token) return { problems };
  shareSession.token = payload.token;
  shareSession.hasEnded = false;

  const terms = await client.query(parsed(shareQuery), {});
  const share = terms.data?.share;
  if (!share) return { problems: [{ message: terms.error ? explain(terms.error) : ENDED }] };
  const { domain, currency } = share.site;
  const { data, error } = await client.query(parsed(catalogueQuery), { domain });
  if (!data?.site) return { problems: [{ message: explain(error) }] };
  return { link: { share, catalogue: forSite(data.site.catalogue, currency, []) }, problems };
}

/** An address without a tab is a first visit, which starts with the link's own filter. */
export function startingUrl({ share, catalogue }: OpenLink, current: URL): URL {
  const url = new URL(current);
  const params = url.searchParams;
  if (params.has('tab')) return url;
  params.set('tab', tabsAmong(share.tabs)[0]?.param ?? '');
  const conditions = share.canFilter ? conditionsOf(share.filter as StatsFilter, catalogue) : [];
  for (const condition of conditions) params.append('filter', toParam(condition));
  return url;
}
