// A one-time link carries its token in the fragment, which reaches no log and no referrer header.

export const tokenOf = (link: URL): string =>
  new URLSearchParams(link.hash.slice(1)).get('token') ?? '';

export const linkWithToken = (path: string, token: string): string =>
  new URL(`${path}#token=${token}`, location.href).href;
