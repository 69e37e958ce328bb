import type { Builder } from '../../api/builder.ts';
import type { Database } from '../../record/record.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import { authorisePeriod } from '../../stats/share-limits.ts';
import { archivedMonths } from '../months.ts';

export function addStatsFields(builder: Builder, database: Database, types: StatsTypes): void {
  builder.objectField(types.Stats, 'archivedMonths', (t) =>
    t.stringList({
      description: 'The months of the range, as YYYY-MM, whose hits are archived and so left out.',
      async resolve(scope) {
        authorisePeriod(scope);
        const { start, end } = scope.period;
        return (await archivedMonths(database, scope.site))
          .filter(({ from, to }) => from < end && start < to)
          .map(({ month }) => month);
      },
    }),
  );
}
