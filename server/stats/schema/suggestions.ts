import { openToHolder, type Builder } from '../../api/builder.ts';
import type { Catalogue } from '../catalogue.ts';
import { literalMatch } from '../match.ts';
import type { Stats } from '../stats.ts';
import { suggest } from '../suggestions.ts';
import type { StatsTypes } from './types.ts';

export function addSuggestions(
  builder: Builder,
  { stats, catalogue }: { stats: Stats; catalogue: Catalogue },
  types: StatsTypes,
): void {
  const Suggestion = builder.objectRef<string>('Suggestion').implement({
    description: 'A value that occurs.',
    ...openToHolder,
    fields: (t) => ({
      value: t.string({ description: 'As a breakdown shows it.', resolve: (value) => value }),
      match: t.field({
        type: 'Match',
        description: 'Escaped, so that a filter matches exactly this value.',
        resolve: literalMatch,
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
      resolve: (scope, args, context) => suggest(stats.of(context), catalogue, scope, args),
    }),
  );
}
