import { goto } from '$app/navigation';
import { page } from '$app/state';

/** `goto` for an address that is made from a resolved path or from the current URL. */
export function navigate(url: string | URL, options?: Parameters<typeof goto>[1]): Promise<void> {
  // eslint-disable-next-line svelte/no-navigation-without-resolve -- the caller resolved it
  return goto(url, options);
}

/** Changes the view's state, all of which lives in the query string, as one step of history. */
export function setParams(changes: Record<string, string | null>): void {
  const url = new URL(page.url);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  if (url.href !== page.url.href) void navigate(url, { keepFocus: true, noScroll: true });
}
