import type { Builder } from '../../api/builder.ts';
import { limits } from '../../shared/limits.ts';
import type { Catalogue } from '../catalogue.ts';
import { exportCsv } from '../csv.ts';
import type { Stats } from '../stats.ts';
import { tableOf } from './breakdown-args.ts';
import type { StatsTypes } from './types.ts';

export function addCsv(
  builder: Builder,
  { stats, catalogue }: { stats: Stats; catalogue: Catalogue },
  types: StatsTypes,
): void {
  builder.objectField(types.Stats, 'csv', (t) =>
    t.string({
      description: `A whole breakdown of up to ${limits.exportRows} rows, as a CSV file. Text that a spreadsheet would take for a formula gets a leading apostrophe.`,
      args: {
        ...types.tableArguments(),
        metrics: t.arg({ type: [types.Metric], required: true, description: 'The columns.' }),
      },
      resolve: (scope, args, context) =>
        exportCsv(stats.of(context), catalogue, { ...tableOf(args), scope, metrics: args.metrics }),
    }),
  );
}
