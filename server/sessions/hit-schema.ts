import { openToHolder, type Builder } from '../api/builder.ts';

export const hitOrder = [{ at: 'asc' as const }, { key: 'asc' as const }];

export function addHitType(builder: Builder): void {
  builder.prismaObject('Hit', {
    description: 'One pageview.',
    ...openToHolder,
    include: { page: true },
    fields: (t) => ({
      id: t.exposeID('key', { description: 'The id that it was sent with.' }),
      at: t.expose('at', { type: 'DateTime', description: 'When the page was opened.' }),
      timeOnPage: t.exposeInt('timeOnPage', {
        nullable: true,
        description: 'Engaged milliseconds. Null for a log line, which counts the gap to the next.',
      }),
      host: t.string({ description: "The page's host.", resolve: ({ page }) => page.host }),
      pageUrl: t.string({ description: "The page's path.", resolve: ({ page }) => page.path }),
      pageId: t.string({
        nullable: true,
        description: "The site's own id for the page.",
        resolve: ({ page }) => page.outsideId || null,
      }),
      pageType: t.string({
        nullable: true,
        description: "The site's own kind of page.",
        resolve: ({ page }) => page.type || null,
      }),
      query: t.exposeString('query', { nullable: true, description: "The URL's parameters." }),
      fragment: t.exposeString('fragment', { nullable: true, description: 'What follows `#`.' }),
    }),
  });
}
