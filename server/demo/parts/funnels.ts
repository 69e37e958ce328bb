import type { Funnels } from '../../behaviour/saved-funnels.ts';
import type { Step } from '../../behaviour/steps.ts';
import { DAY, SECOND } from '../../shared/clock.ts';
import type { DemoPart } from '../part.ts';

const page = (value: string): Step => ({ kind: 'PAGE', value });
const purchase: Step = { kind: 'PURCHASE' };

const drafts = [
  {
    name: 'Checkout',
    days: 1,
    steps: [page('/products/*'), page('/cart'), page('/checkout'), purchase],
  },
  {
    name: 'From the blog to an order',
    days: 30,
    steps: [
      page('/blog/*'),
      page('/products/*'),
      { kind: 'EVENT', value: 'Colour chosen' },
      purchase,
    ],
  },
] satisfies { name: string; days: number; steps: Step[] }[];

export const demoFunnels = ({ funnels }: { funnels: Funnels }): DemoPart => ({
  async prepare(site) {
    if ((await funnels.list(site.id)).length > 0) return;
    for (const { name, days, steps } of drafts) {
      const funnel = { name, steps, windowSeconds: (days * DAY) / SECOND };
      await funnels.create({ caller: { kind: 'operator' }, site }, funnel);
    }
  },
});
