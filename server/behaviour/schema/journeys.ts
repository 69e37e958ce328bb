import { openToHolder, type Builder } from '../../api/builder.ts';
import { limits } from '../../shared/limits.ts';
import type { Catalogue } from '../../stats/catalogue.ts';
import type { Stats } from '../../stats/stats.ts';
import { journeys, type Journeys, type Path } from '../journeys.ts';
import { forAnalysts, type BehaviourTypes } from './types.ts';

export function addJourneys(
  builder: Builder,
  { stats, catalogue }: { stats: Stats; catalogue: Catalogue },
  types: BehaviourTypes,
): void {
  const Direction = builder.enumType('JourneyDirection', {
    description: 'Which way to follow a session from the anchor.',
    values: {
      AFTER: { description: 'Towards its end.' },
      BEFORE: { description: 'Back towards its beginning.' },
    },
  });

  const PathType = builder.objectRef<Path>('JourneyPath').implement({
    description: 'Pages that sessions saw one after the other.',
    ...openToHolder,
    fields: (t) => ({
      pages: t.exposeStringList('pages', { description: 'The nearest to the anchor comes first.' }),
      sessions: t.expose('sessions', {
        type: 'Count',
        description: 'Those that went this way, whether or not they went further.',
      }),
      ended: t.expose('ended', { type: 'Count', description: 'Those that went no further.' }),
    }),
  });

  const JourneysType = builder.objectRef<Journeys>('Journeys').implement({
    description: 'Where sessions went from a page or an event, or how they came to it.',
    ...openToHolder,
    fields: (t) => ({
      sessions: t.expose('sessions', { type: 'Count', description: 'Those with the anchor.' }),
      ended: t.expose('ended', {
        type: 'Count',
        description: 'Those with no other page in that direction.',
      }),
      paths: t.expose('paths', {
        type: [PathType],
        description: 'The commonest first. Each comes after the shorter paths that it continues.',
      }),
    }),
  });

  builder.objectField(types.Stats, 'journeys', (t) =>
    t.field({
      ...forAnalysts,
      type: JourneysType,
      description: 'The commonest paths after or before an anchor, to which the filter applies.',
      args: {
        anchor: t.arg({
          type: types.StepInput,
          required: true,
          description: 'A page or an event. Each session counts once, from its first.',
        }),
        direction: t.arg({
          type: Direction,
          required: true,
          defaultValue: 'AFTER',
          description: 'Which way to go.',
        }),
        depth: t.arg.int({
          required: true,
          defaultValue: 3,
          description: `Pages in the longest path, at most ${limits.journeyDepth}.`,
        }),
        first: t.arg.int({
          required: true,
          defaultValue: 50,
          description: `How many paths, at most ${limits.journeyPaths}.`,
        }),
      },
      resolve: (scope, args, context) => journeys(stats.of(context), catalogue, scope, args),
    }),
  );
}
