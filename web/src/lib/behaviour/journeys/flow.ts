import type { JourneysQuery } from '$lib/generated/graphql';
import { sankey, sankeyLeft, sankeyLinkHorizontal } from 'd3-sankey';

export type Journeys = NonNullable<JourneysQuery['site']>['stats']['journeys'];

export interface Stop {
  id: string;
  kind: 'anchor' | 'page' | 'other' | 'end';
  page?: string;
  sessions: number;
}

type Link = { source: string; target: string; value: number };

const PAGES_IN_A_COLUMN = 6;
export const NODE_WIDTH = 10;
/** Room for a label beside the thinnest stop. */
const NODE_GAP = 24;

const idOf = (pages: string[]): string => JSON.stringify(pages);

/**
 * A tree, so that each stop is exactly the sessions that came along the band before it. Whatever a
 * column leaves out goes to its "other" stop, so every stop's bands add up to it.
 */
function treeOf({ paths, ...whole }: Journeys, depth: number): { stops: Stop[]; links: Link[] } {
  const stops: Stop[] = [{ id: idOf([]), kind: 'anchor', sessions: whole.sessions }];
  const links: Link[] = [];
  let parents = [{ ...whole, pages: [] as string[] }];

  for (let level = 1; level <= depth && parents.length > 0; level++) {
    const parentOf = ({ pages }: { pages: string[] }) =>
      parents.findIndex((parent) => idOf(parent.pages) === idOf(pages.slice(0, -1)));
    const drawn = paths
      .filter((path) => path.pages.length === level && parentOf(path) >= 0)
      .slice(0, PAGES_IN_A_COLUMN)
      .sort((a, b) => parentOf(a) - parentOf(b));
    const other: Stop = { id: `other ${level}`, kind: 'other', sessions: 0 };
    const end: Stop = { id: `end ${level}`, kind: 'end', sessions: 0 };

    for (const [index, { pages, sessions, ended }] of parents.entries()) {
      const connect = (stop: Stop, value: number) => {
        stop.sessions += value;
        if (value > 0) links.push({ source: idOf(pages), target: stop.id, value });
      };
      let rest = sessions - ended;
      for (const path of drawn.filter((each) => parentOf(each) === index)) {
        const stop: Stop = {
          id: idOf(path.pages),
          kind: 'page',
          page: path.pages.at(-1),
          sessions: 0,
        };
        stops.push(stop);
        connect(stop, path.sessions);
        rest -= path.sessions;
      }
      connect(other, rest);
      connect(end, ended);
    }
    stops.push(...[other, end].filter(({ sessions }) => sessions > 0));
    parents = drawn;
  }
  return { stops, links };
}

/** Places the stops and the bands between them, from left to right. It needs a session. */
export function layOut(journeys: Journeys, depth: number, width: number, height: number) {
  const { stops, links } = treeOf(journeys, depth);
  const graph = sankey<Stop, object>()
    .nodeId(({ id }) => id)
    .nodeAlign(sankeyLeft)
    .nodeSort(() => 0)
    .nodeWidth(NODE_WIDTH)
    .nodePadding(NODE_GAP)
    .extent([
      [0, NODE_GAP / 2],
      [width, height - NODE_GAP / 2],
    ])({ nodes: stops, links });
  const band = sankeyLinkHorizontal<Stop, object>();

  return {
    stops: graph.nodes.map(({ id, kind, page, sessions, x0 = 0, y0 = 0, y1 = 0 }) => ({
      ...{ id, kind, page, sessions },
      ...{ x: x0, y: y0, height: Math.max(1, y1 - y0) },
    })),
    bands: graph.links.map((link) => ({
      path: band(link) ?? '',
      width: Math.max(1, link.width ?? 0),
      kind: (link.target as Stop).kind,
    })),
  };
}
