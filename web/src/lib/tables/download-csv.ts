import { client, explain, parsed } from '$lib/api/client';
import { leaveIfSignedOut } from '$lib/api/leave-if-signed-out';
import { csvQuery } from '$lib/api/tables';
import type { CsvQueryVariables } from '$lib/generated/graphql';
import { saveFile } from '$lib/save-file';

/** Saves every row of a table. Resolves to the reason when that fails. */
export async function downloadCsv(variables: CsvQueryVariables): Promise<string | undefined> {
  const { data, error } = await client.query(parsed(csvQuery), variables);
  leaveIfSignedOut(error);
  if (error || !data?.site) return explain(error);

  const { domain, by, range } = variables;
  const subject = [by].flat().join('-').toLowerCase().replaceAll('_', '-');
  const name = `${domain}_${subject}_${range.from}_${range.to}.csv`;
  saveFile(name, new Blob([data.site.stats.csv], { type: 'text/csv' }));
  return undefined;
}
