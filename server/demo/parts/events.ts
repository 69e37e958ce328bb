import { CLS_SCALE, type EventProperties } from '../../shared/traffic.ts';
import type { PageType } from '../pages.ts';
import type { DemoPart } from '../part.ts';
import { around, randomOf, weighted, zipf, type Random } from '../random.ts';

interface Habit {
  name: string;
  chance: number;
  properties(random: Random): EventProperties;
}

export const NEWSLETTER_SIGN_UP = 'Newsletter sign-up';

const habit = (
  name: string,
  chance: number,
  property: string,
  value: (random: Random) => string | number,
): Habit => ({
  name,
  chance,
  properties: (random) => ({ [property]: value(random) }),
});

const stars = weighted([
  [9, 5],
  [5, 4],
  [2, 3],
  [1, 2],
  [1, 1],
]);

const habits: Partial<Record<PageType, Habit[]>> = {
  post: [
    habit(NEWSLETTER_SIGN_UP, 0.04, 'form', zipf(['end of post', 'footer'])),
    habit(
      'Outbound link',
      0.03,
      'url',
      zipf(['https://makers.example/', 'https://wool.example/care']),
    ),
  ],
  product: [
    habit('Colour chosen', 0.06, 'colour', zipf(['sand', 'green', 'charcoal', 'white'])),
    habit('Download', 0.01, 'url', () => 'https://files.example/size-guide.pdf'),
    habit('Review posted', 0.005, 'stars', stars),
  ],
  shop: [
    habit('Site search', 0.05, 'term', zipf(['mug', 'linen', 'gift card', 'blanket', 'lamp'])),
  ],
};

/** The median LCP on a desktop. Product pages have large pictures. */
const paintTimes: Partial<Record<PageType, number>> = { product: 1700, shop: 1400, post: 800 };

/** What the shop would report through `footfall.event` and the tracker's parts. */
export const demoEvents = {
  eventsOf({ id, at, timeOnPage, page }) {
    const random = randomOf(id, 'events');
    let dice = random();
    const done = habits[page.type]?.find(({ chance }) => (dice -= chance) < 0);
    if (!done) return [];
    const properties = done.properties(random);
    return [{ key: id, at: at + Math.floor(random() * timeOnPage), name: done.name, properties }];
  },

  /** The shop is a single-page app, so only a visit's first page is measured. */
  vitalsOf({ id, page, timeOnPage }, { pageviews, visitor }) {
    if (id !== pageviews[0]?.id) return undefined;
    const random = randomOf(id, 'vitals');
    const slowness = visitor.userAgent.includes('Mobile') ? 1.6 : 1;
    const shift = page.type === 'post' ? 0.11 : 0.03;
    return {
      // Browsers give paint times in steps of 4 ms, and the lengths of interactions in steps of 8.
      lcp: 4 * Math.round(around(random, slowness * (paintTimes[page.type] ?? 1000)) / 4),
      inp: timeOnPage > 5000 ? 8 * Math.ceil(around(random, slowness * 72) / 8) : null,
      cls: random() < 0.5 ? 0 : Math.round(around(random, shift) * CLS_SCALE),
    };
  },
} satisfies DemoPart;
