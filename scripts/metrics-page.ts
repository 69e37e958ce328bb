import type { Permission } from '../server/api/caller.ts';
import { enumName, type Catalogue, type Entry } from '../server/stats/catalogue.ts';

const audiences: Partial<Record<Permission, string>> = {
  view: 'Everyone',
  analyse: 'Analysts',
  sales: 'Sales grant',
};

function table<Item extends Entry>(
  entries: ReadonlyMap<string, Item>,
  heading: string,
  cell: (item: Item) => string,
): string {
  const rows = [...entries.values()].map((item) => [
    `\`${item.key}\``,
    item.label,
    cell(item),
    item.description,
    audiences[item.needs] ?? 'Admins',
  ]);
  const header = ['Key', 'Label', heading, 'Meaning', 'Open to'];
  return [header, header.map(() => '---'), ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}

export function metricsPage({ metrics, dimensions, filters }: Catalogue): string {
  const conflicts = [...metrics.values()].flatMap(({ key, conflicts = {} }) =>
    Object.entries(conflicts).map(
      ([by, advice]) => `- \`${key}\` by \`${enumName(by)}\`. ${advice}`,
    ),
  );
  return `<!-- Generated from the catalogue by \`npm run generate\`. -->

# Metrics, dimensions and filters

A report takes the hits in its range that pass its filter. What belongs to a session, such as its referrer or whether it bounced, describes the whole session, also where the range or a filter cuts it. "Everyone" includes viewers, who are held to strict mode; admins may use all that analysts may.

## Metrics

${table(metrics, 'Unit', ({ unit }) => unit)}

These pairs make no sense, and are refused:

${conflicts.join('\n')}

## Dimensions

${table(dimensions, 'In `by`', ({ key }) => `\`${enumName(key)}\``)}

## Filters

${table(filters, 'Takes', ({ input }) => `\`${input}\``)}
`;
}
