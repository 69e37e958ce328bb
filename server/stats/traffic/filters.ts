import { allOf, parameter, sql, type Sql } from '../../columns/sql.ts';
import type { Site } from '../../record/record.ts';
import { SECOND } from '../../shared/clock.ts';
import { badInput } from '../../shared/errors.ts';
import type { Filter, FilterInputs, SecondsRange } from '../catalogue.ts';
import { fitsAny, matchAll, type Pattern } from '../match.ts';
import type { Attribute } from './attributes.ts';
import { isBounce } from './metrics.ts';

/** As ClickHouse's `lower`, which knows only A to Z. */
const lower = (text: string): string => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

export function attributeFilter(attribute: Attribute): Filter {
  const { key, label, description, level, normalise, ignoresCase, values } = attribute;
  const value = ignoresCase ? sql`lower(${attribute.sql})` : attribute.sql;

  function asStored(pattern: Pattern, site: Site): Pattern {
    const text = normalise?.(pattern, site) ?? pattern.text;
    if (values && !pattern.isPrefix && !values.includes(text)) {
      throw badInput(`"${pattern.text}" is not one of ${values.join(', ')}.`);
    }
    return { ...pattern, text: ignoresCase ? lower(text) : text };
  }

  return {
    key,
    label,
    description,
    level,
    needs: attribute.isOpenFilter ? 'view' : attribute.needs,
    input: 'Match',
    condition: (matches, site) =>
      matchAll(matches, (patterns) => {
        const stored = patterns.map((pattern) => asStored(pattern, site));
        return fitsAny(value, stored);
      }),
  };
}

/** An order of an unknown visitor has none, and is on neither side of a condition on sessions. */
const hasSession = sql`session_pageviews > 0`;

const including = (inclusion: FilterInputs['Inclusion'], condition: Sql): Sql =>
  inclusion === 'ONLY' ? condition : allOf([hasSession, sql`NOT ${condition}`]);

/** A name alone stands for any value. */
const asPair = ({ text, isPrefix }: Pattern): Pattern =>
  isPrefix || text.includes('=') ? { text, isPrefix } : { text: `${text}=`, isPrefix: true };

/** Matches a list of `name=value` against names, or names with values. */
export const matchPairs = (pairs: Sql, matches: string[]): Sql =>
  matchAll(
    matches,
    (patterns) => sql`arrayExists(pair -> ${fitsAny(sql`pair`, patterns.map(asPair))}, ${pairs})`,
  );

function sessionTimeWithin({ min, max }: SecondsRange): Sql {
  if ((min ?? 0) < 0 || (max ?? 0) < 0) throw badInput('Seconds cannot be negative.');
  if ((min ?? 0) > (max ?? Infinity)) throw badInput('min is greater than max.');
  return allOf([
    hasSession,
    ...(min == null ? [] : [sql`session_time >= ${parameter('UInt64', min * SECOND)}`]),
    ...(max == null ? [] : [sql`session_time <= ${parameter('UInt64', max * SECOND)}`]),
  ]);
}

export const otherFilters: Filter[] = [
  {
    key: 'parameter',
    label: 'URL parameter',
    description: "A parameter of the hit's URL, as `name` or `name=value`.",
    needs: 'analyse',
    level: 'hit',
    input: 'Match',
    condition: (matches) => matchPairs(sql`parameters`, matches),
  },
  {
    key: 'bounces',
    label: 'Bounces',
    description: 'Sessions that bounced.',
    needs: 'analyse',
    level: 'session',
    input: 'Inclusion',
    condition: (inclusion, site) => including(inclusion, isBounce(site)),
  },
  {
    key: 'newVisitor',
    label: 'New visitors',
    description: "Sessions that are their visitor's first.",
    needs: 'analyse',
    level: 'session',
    input: 'Inclusion',
    condition: (inclusion) => including(inclusion, sql`is_first_session`),
  },
  {
    key: 'entryOrExit',
    label: 'Entries or exits',
    description: 'Only the first or only the last hit of each session.',
    needs: 'analyse',
    level: 'hit',
    input: 'EntryOrExit',
    condition: (end) => (end === 'ENTRY' ? sql`is_entry` : sql`is_exit`),
  },
  {
    key: 'timePerSession',
    label: 'Time per session',
    description: "The whole session's engaged time, both ends included.",
    needs: 'analyse',
    level: 'session',
    input: 'SecondsRange',
    condition: sessionTimeWithin,
  },
];
