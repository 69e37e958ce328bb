import { keyedHash } from '../../collect/cookieless.ts';
import { badInput } from '../../shared/errors.ts';
import { limits } from '../../shared/limits.ts';
import { tablesOf } from '../csv.ts';
import { openPageviews, type Pageview, type Pageviews } from '../pageviews.ts';
import type { Importer, Run } from '../run.ts';
import { sortable, type Entry, type Shelf } from '../scratch.ts';
import { storePageviews } from '../store-pageviews.ts';
import { kindOf, readEvent, readProperty, type CustomEvent, type Property } from './rows.ts';

interface Export {
  events: Shelf<Pageview | CustomEvent>;
  properties: Shelf<Property>;
}

const EXPECTED =
  'a table of an Umami export. Its events have the columns event_id, session_id, url_path, event_type and created_at';

/** Sorts each custom event behind its visitor's latest view of the same page. */
function orderOf(event: Pageview | CustomEvent): string {
  const page = keyedHash('', [event.visitor, event.path]);
  return `${page}${sortable(event.at)}${'name' in event ? 2 : 1}${event.id}`;
}

async function readExport(run: Run): Promise<Export> {
  const { scratch, tally } = run;
  const events = await scratch.shelf<Pageview | CustomEvent>();
  const properties = await scratch.shelf<Property>();
  let hasEvents = false;

  for await (const { name, kind, csv } of tablesOf(run, kindOf, EXPECTED)) {
    hasEvents ||= kind === 'events';
    if (kind === 'sessionData') {
      tally.note(`${name} holds properties of visitors, which are not imported.`);
      continue;
    }
    for await (const rows of csv.rows(tally)) {
      if (kind === 'eventData') await properties.add(rows.map((row) => readProperty(csv, row)));
      else {
        const read = rows.flatMap((row) => readEvent(csv, row) ?? []);
        tally.leaveOut('events of other types', rows.length - read.length);
        await events.add(read.map((event): Entry<typeof event> => [orderOf(event), event]));
      }
    }
  }
  if (!hasEvents) throw badInput('The files lack the table of events, website_event.');
  return { events, properties };
}

async function joinEvents(run: Run, { events, properties }: Export, pageviews: Pageviews) {
  let latest: Pageview | undefined;
  let previousId: string | undefined;
  for await (const entries of events.scan()) {
    const custom = entries.filter(([, event]) => 'name' in event);
    const propertiesOf = await properties.find(custom.map(([, { id }]) => id));
    const complete: Pageview[] = [];
    for (const [, event] of entries) {
      const { id, at, visitor, path } = event;
      // Files that overlap give an event several times in a row.
      if (id === previousId) continue;
      previousId = id;
      if (!('name' in event)) {
        if (latest) complete.push(latest);
        latest = event;
      } else if (latest?.visitor === visitor && latest.path === path && event.name) {
        const own = [...new Map(propertiesOf(id))].slice(0, limits.eventProperties);
        const key = keyedHash(pageviews.mark, [id]);
        (latest.events ??= []).push({
          key,
          at,
          name: event.name,
          properties: Object.fromEntries(own),
        });
      } else run.tally.leaveOut('custom events without a name or an earlier view of their page');
    }
    await pageviews.add(complete);
    run.advance(0);
  }
  if (latest) await pageviews.add([latest]);
}

export const importUmami: Importer = async (run) => {
  const pageviews = await openPageviews(run, 'u.');
  await joinEvents(run, await readExport(run), pageviews);
  pageviews.check();
  return () => storePageviews(run, pageviews);
};
