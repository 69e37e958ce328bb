import type { EventProperties } from '../../shared/traffic.ts';
import type { PageType } from '../pages.ts';
import type { DemoPart } from '../part.ts';
import { randomOf, zipf, type Random } from '../random.ts';

interface Habit {
  name: string;
  chance: number;
  properties(random: Random): EventProperties;
}

const form = zipf(['end of post', 'footer']);
const colour = zipf(['sand', 'green', 'charcoal', 'white']);

const habits: Partial<Record<PageType, Habit>> = {
  post: {
    name: 'Newsletter sign-up',
    chance: 0.04,
    properties: (random) => ({ form: form(random) }),
  },
  product: {
    name: 'Colour chosen',
    chance: 0.15,
    properties: (random) => ({ colour: colour(random) }),
  },
};

/** What the shop would report through `footfall.event`. */
export const demoEvents: DemoPart = {
  eventsOf({ id, at, timeOnPage, page }) {
    const habit = habits[page.type];
    const random = randomOf(id, 'events');
    if (!habit || random() >= habit.chance) return [];
    const properties = habit.properties(random);
    return [{ key: id, at: at + Math.floor(random() * timeOnPage), name: habit.name, properties }];
  },
};
