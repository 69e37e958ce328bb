import { resolve } from '$app/paths';

/** The sign-in page, set to come back to `from`. */
export function signInPath(from: URL): string {
  const next = from.pathname + from.search;
  return resolve('/sign-in') + (next === '/' ? '' : `?${new URLSearchParams({ next })}`);
}

/** Where the sign-in page at `url` leads. Never another origin, whatever the link says. */
export function afterSignIn(url: URL): URL {
  const next = url.searchParams.get('next') ?? '/';
  const target = URL.canParse(next, url) ? new URL(next, url) : undefined;
  return target?.origin === url.origin ? target : new URL(resolve('/'), url);
}
