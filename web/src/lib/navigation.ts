import { goto } from '$app/navigation';
import { page } from '$app/state';

/** `goto` for an address that is made from a resolved path or from the current URL. */
export function navigate(url: string | URL, options?: Parameters<typeof goto>[1]): Promise<void> {
  // eslint-disable-next-line svelte/no-navigation-without-resolve -- the caller resolved it
  return goto(url, options);
}

/** A list stands for a repeated parameter, and null for none. */
export type ParamChanges = Record<string, string | string[] | null>;

/** Changes the view's state, all of which lives in the query string, as one step of history. */
export function setParams(changes: ParamChanges, { replaceState = false } = {}): void {
  const url = new URL(page.url);
  const params = url.searchParams;
  // A table's parameters start with its name and a dot. Any other may change the rows of all.
  if (Object.keys(changes).some((name) => !name.includes('.'))) {
    for (const name of [...params.keys()]) if (name.endsWith('.after')) params.delete(name);
  }
  for (const [name, value] of Object.entries(changes)) {
    if (typeof value === 'string') params.set(name, value);
    else params.delete(name);
    if (Array.isArray(value)) for (const each of value) params.append(name, each);
  }
  if (url.href === page.url.href) return;
  void navigate(url, { keepFocus: true, noScroll: true, replaceState });
}
