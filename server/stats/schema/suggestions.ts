import { openToHolder, type Builder } from '../../api/builder.ts';
import type { Catalogue } from '../catalogue.ts';
import { literalMatch } from '../match.ts';
import type { Stats } from '../stats.ts';
import { suggest } from '../suggestions.ts';
import { spelt } from '../traffic/attributes.ts';
import type { StatsTypes } from './types.ts';

export function addSuggestions(
  builder: Builder,
  { stats, catalogue }: { stats: Stats; catalogue: Catalogue },
  types: StatsTypes,
): void {
  const Suggestion = builder.objectRef<{ value: string; match: string }>('Suggestion').implement({
    description: 'A value that occurs.',
    ...openToHolder,
    fields: (t) => ({
      value: t.exposeString('value', { description: 'As a breakdown shows it.' }),
      match: t.expose('match', {
        type: 'Match',
        description: 'Escaped, so that a filter matches exactly this value.',
      }),
    }),
  });

  builder.objectField(types.Stats, 'suggestions', (t) =>
    t.field({
      type: [Suggestion],
      description: 'Values for a filter, commonest first. Whoever may use the filter may ask.',
      args: {
        dimension: t.arg({
          type: types.Dimension,
          required: true,
          description: 'The dimension with the same key as the filter.',
        }),
        search: t.arg.string({ description: 'Keep the values that contain this, in any case.' }),
        first: t.arg.int({ required: true, defaultValue: 10, description: 'How many.' }),
      },
      async resolve(scope, args, context) {
        const values = await suggest(stats.of(context), catalogue, scope, args);
        return values.map((value) => ({
          value,
          match: literalMatch(spelt(args.dimension, value)),
        }));
      },
    }),
  );
}
