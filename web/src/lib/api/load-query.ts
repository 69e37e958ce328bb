import { error, redirect, type LoadEvent } from '@sveltejs/kit';
import { client, explain, hasCode, parsed, type Operation, type Variables } from './client';
import { signInPath } from './sign-in-path';

/** Runs a query that a page cannot do without; a failure becomes the error page. */
export async function loadQuery<Data, Input extends Variables>(
  { fetch, url }: Pick<LoadEvent, 'fetch' | 'url'>,
  operation: Operation<Data, Input>,
  variables: Input,
): Promise<Data> {
  const result = await client.query(parsed(operation), variables, { fetch });
  if (hasCode(result.error, 'UNAUTHENTICATED')) redirect(307, signInPath(url));
  if (result.error || !result.data) {
    error(hasCode(result.error, 'FORBIDDEN') ? 403 : 503, explain(result.error));
  }
  return result.data;
}

/** `loadQuery` for the part of an answer that is about one site, which must exist. */
export async function loadSite<Site, Input extends { domain: string }>(
  event: Pick<LoadEvent, 'fetch' | 'url'>,
  operation: Operation<{ site?: Site | null }, Input>,
  variables: Input,
): Promise<Site> {
  const { site } = await loadQuery(event, operation, variables);
  if (!site) error(404, `You have no site called ${variables.domain}.`);
  return site;
}
