import { DAY, isoDay } from '../server/shared/clock.ts';
import { DOMAIN } from './data-set.ts';
import { rounded } from './section.ts';
import type { Server } from './servers.ts';
import { timed } from './timing.ts';

const DAYS = 30;

/** Asks for a selection of `Site`, in which `$range` is the data set's last 30 days. */
export type Ask = <Site>(selection: string) => Promise<Site>;

export const askerOf =
  (server: Server, end: number): Ask =>
  async <Site>(selection: string) => {
    const { site } = await server.graphql<{ site: Site }>(
      `query ($domain: String!, $range: DateRange!) { site(domain: $domain) { ${selection} } }`,
      { domain: DOMAIN, range: { from: isoDay(end - DAYS * DAY), to: isoDay(end - DAY) } },
    );
    return site;
  };

export const stats = (selection: string, filter = '{}'): string =>
  `stats(range: $range, filter: ${filter}) { ${selection} }`;

export const topTen = (dimension: string, metrics = 'visitors pageviews'): string =>
  `breakdown(by: [${dimension}], first: 10) { nodes { keys metrics { ${metrics} } } }`;

type Row = { panel: string; ms: number; topPagesMs: number; ratio: number };

/** Times each panel as a multiple of the top-pages panel. Lower is better. */
export async function besideTopPages(
  ask: Ask,
  panels: Record<string, string>,
): Promise<{ table: Row[]; worstRatio: number }> {
  const timeOf = async (selection: string): Promise<number> =>
    (await timed(() => ask(selection))).milliseconds;
  const table: Row[] = [];
  for (const [panel, selection] of Object.entries(panels)) {
    // Side by side, so that both meet the same state of the machine.
    const [baseline, ours] = [await timeOf(stats(topTen('PAGE_URL'))), await timeOf(selection)];
    table.push({
      panel,
      ms: rounded(ours),
      topPagesMs: rounded(baseline),
      ratio: rounded(ours / baseline),
    });
  }
  return { table, worstRatio: Math.max(...table.map(({ ratio }) => ratio)) };
}
