import { z } from 'zod';
import type { Caller } from '../api/caller.ts';
import type { Database, Site } from '../record/record.ts';
import { badInput } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { text, validate } from '../shared/validate.ts';

export interface Layout {
  order: string[];
  hidden: string[];
}

export interface Layouts {
  of(caller: Caller, site: Site): Promise<Layout>;
  save(caller: Caller, site: Site, layout: Layout): Promise<Layout>;
  reset(caller: Caller, site: Site): Promise<Layout>;
}

const standard: Layout = { order: [], hidden: [] };

// Any key passes, because fee rows come and go with the range.
const keys = z.array(text(2 * limits.labelLength)).max(2 * limits.marketplaceFeeRows);
const layoutInput = z.object({ order: keys, hidden: keys });

function ownerOf(caller: Caller, site: Site): { siteId: number; userId: number } {
  if (caller.kind !== 'user') throw badInput('Only a signed-in person has a layout.');
  return { siteId: site.id, userId: caller.userId };
}

export function createLayouts({ marketplaceLayout }: Database): Layouts {
  return {
    async of(caller, site) {
      if (caller.kind !== 'user') return standard;
      const saved = await marketplaceLayout.findFirst({ where: ownerOf(caller, site) });
      return saved ? layoutInput.parse(saved) : standard;
    },

    async save(caller, site, input) {
      const [owner, layout] = [ownerOf(caller, site), validate(layoutInput, input)];
      await marketplaceLayout.upsert({
        where: { siteId_userId: owner },
        create: { ...owner, ...layout },
        update: layout,
      });
      return layout;
    },

    async reset(caller, site) {
      await marketplaceLayout.deleteMany({ where: ownerOf(caller, site) });
      return standard;
    },
  };
}
