import type { App } from '../server/app.ts';
import type { RawHit } from '../server/collect/enricher.ts';
import { randomOf } from '../server/demo/random.ts';
import type { Site } from '../server/record/record.ts';

const CLICK_CHANCE = 0.12;

/** Gives the site a visits goal and a clicks goal. The result has a hit complete the second. */
export async function addGoals({ goals }: App, site: Site): Promise<(hit: RawHit) => RawHit> {
  const active = await goals.activeOf(site.id);
  const ensure = async (title: string, input: Parameters<typeof goals.create>[1]) =>
    active.find((goal) => goal.title === title) ??
    (await goals.create(site, { ...input, title, status: 'ACTIVE' }));

  await ensure('Order placed', { type: 'visits', page: '/checkout/thank-you' });
  const { id } = await ensure('Add to cart', { type: 'clicks', selector: '.add-to-cart' });
  return (hit) =>
    hit.pageType === 'product' && randomOf(hit.key, 'goals')() < CLICK_CHANCE
      ? { ...hit, goalIds: [id] }
      : hit;
}
