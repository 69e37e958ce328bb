import { client, explain, parsed } from '$lib/api/client';
import { leaveIfSignedOut } from '$lib/api/leave-if-signed-out';
import { csvQuery } from '$lib/api/tables';
import type { CsvQueryVariables } from '$lib/generated/graphql';

/** Long enough for any browser to have begun saving. */
const LINK_LIFE = 60_000;

/** Saves every row of a table. Resolves to the reason when that fails. */
export async function downloadCsv(variables: CsvQueryVariables): Promise<string | undefined> {
  const { data, error } = await client.query(parsed(csvQuery), variables);
  leaveIfSignedOut(error);
  if (error || !data?.site) return explain(error);

  const { domain, by, range } = variables;
  const subject = [by].flat().join('-').toLowerCase().replaceAll('_', '-');
  const link = document.createElement('a');
  link.download = `${domain}_${subject}_${range.from}_${range.to}.csv`;
  link.href = URL.createObjectURL(new Blob([data.site.stats.csv], { type: 'text/csv' }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFE);
  return undefined;
}
