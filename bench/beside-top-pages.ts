import { rounded } from './section.ts';
import { timed } from './timing.ts';

type Row = { panel: string; ms: number; topPagesMs: number; ratio: number };

/** Times each panel as a multiple of the top-pages panel. Lower is better. */
export async function besideTopPages(
  ask: (selection: string) => Promise<unknown>,
  topPages: string,
  panels: Record<string, string>,
): Promise<{ table: Row[]; worstRatio: number }> {
  const timeOf = async (selection: string): Promise<number> =>
    (await timed(() => ask(selection))).milliseconds;
  const table: Row[] = [];
  for (const [panel, selection] of Object.entries(panels)) {
    // Side by side, so that both meet the same state of the machine.
    const [baseline, ours] = [await timeOf(topPages), await timeOf(selection)];
    table.push({
      panel,
      ms: rounded(ours),
      topPagesMs: rounded(baseline),
      ratio: rounded(ours / baseline),
    });
  }
  return { table, worstRatio: Math.max(...table.map(({ ratio }) => ratio)) };
}
