import type { Site } from '../record/record.ts';
import type { DateRange } from '../stats/period.ts';

export const PREVIEW_PATH = '/email/preview';
export const UNSUBSCRIBE_PATH = '/email/unsubscribe';

/** Without a public address there is no mail, only the preview, where a path will do. */
function link(base: URL | undefined, path: string, query: Record<string, string>): string {
  return `${base?.origin ?? ''}${path}?${new URLSearchParams(query).toString()}`;
}

export const unsubscribeLink = (base: URL | undefined, token: string): string =>
  link(base, UNSUBSCRIBE_PATH, { token });

export const dashboardLink = (base: URL | undefined, site: Site, { from, to }: DateRange): string =>
  link(base, `/sites/${encodeURIComponent(site.domain)}`, { from, to });

export const previewPath = (reportId: number): string =>
  link(undefined, PREVIEW_PATH, { report: String(reportId) });
