import { options, tag } from './options.ts';

const hashRoute = () => (options.hashRouting && /^#!?\/[^?#]*/.exec(location.hash)?.[0]) || '';

/** What tells one page from another. A query, a trailing slash or an empty route does not. */
export const currentRoute = (): string => (location.pathname + hashRoute()).replace(/[#!/]+$/, '');

const routeOfTag = currentRoute();

/** The tag's attributes describe only the page that it came with. */
export const pageLabel = (name: 'id' | 'type'): string | undefined =>
  document.querySelector<HTMLMetaElement>(`meta[name="footfall:page-${name}"]`)?.content ||
  (currentRoute() === routeOfTag && tag.getAttribute(`data-page-${name}`)) ||
  undefined;
