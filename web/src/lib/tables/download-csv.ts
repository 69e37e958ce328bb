import { askSite } from '$lib/api/ask';
import { csvQuery } from '$lib/api/tables';
import type { CsvQueryVariables } from '$lib/generated/graphql';
import { saveFile } from '$lib/save-file';

/** Saves every row of a table. */
export async function downloadCsv(variables: CsvQueryVariables): Promise<void> {
  const { stats } = await askSite(csvQuery, variables);

  const { domain, by, range } = variables;
  const subject = [by].flat().join('-').toLowerCase().replaceAll('_', '-');
  const name = `${domain}_${subject}_${range.from}_${range.to}.csv`;
  saveFile(name, new Blob([stats.csv], { type: 'text/csv' }));
}
