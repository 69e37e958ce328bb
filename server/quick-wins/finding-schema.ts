import type { ObjectRef } from '@pothos/core';
import { openToHolder, type Builder, type SchemaTypes } from '../api/builder.ts';
import type { StatsTypes } from '../stats/schema/types.ts';
import { outcomes, states } from './judge.ts';
import type { Finding, Link, QuickWins } from './quick-wins.ts';
import { priorities, ruleUnits, tabs } from './rule.ts';

function addLink(builder: Builder, { Range }: StatsTypes): ObjectRef<SchemaTypes, Link> {
  const Tab = builder.enumType('QuickWinTab', {
    description: 'A tab of the dashboard.',
    values: tabs,
  });
  return builder.objectRef<Link>('QuickWinLink').implement({
    description: 'The report behind a quick win.',
    ...openToHolder,
    fields: (t) => ({
      tab: t.expose('tab', { type: Tab, description: 'Where it is shown.' }),
      range: t.expose('range', { type: Range, description: 'The days that were measured.' }),
      filter: t.expose('filter', { type: 'JSON', description: 'Pass it as a `StatsFilter`.' }),
    }),
  });
}

export function addFinding(
  builder: Builder,
  quickWins: QuickWins,
  types: StatsTypes,
): ObjectRef<SchemaTypes, Finding> {
  const LinkType = addLink(builder, types);
  const Priority = builder.enumType('QuickWinPriority', {
    description: 'How urgent a quick win is.',
    values: priorities,
  });
  const Unit = builder.enumType('QuickWinUnit', {
    description: "The unit of a quick win's value, interval and threshold.",
    values: ruleUnits,
  });
  const Outcome = builder.enumType('QuickWinOutcome', {
    description: 'Whether a rule fired, or why not.',
    values: outcomes,
  });
  const State = builder.enumType('QuickWinState', {
    description: 'Whether an admin has hidden a rule.',
    values: states,
  });

  return builder.objectRef<Finding>('QuickWin').implement({
    description: 'A rule, with what its latest evaluation found on one site.',
    ...openToHolder,
    fields: (t) => {
      const text = (
        name: 'key' | 'title' | 'explanation' | 'recommendation' | 'sampleOf',
        description: string,
      ) => t.string({ description, resolve: ({ rule }) => rule[name] });
      const figure = (name: 'value' | 'low' | 'high', description: string) =>
        t.float({ nullable: true, description, resolve: ({ stored }) => stored?.[name] });
      return {
        rule: text('key', 'The key by which mutations name it.'),
        title: text('title', 'What is wrong when it fires.'),
        explanation: text('explanation', 'What the value means.'),
        recommendation: text('recommendation', 'What to do about it.'),
        url: t.string({
          nullable: true,
          description: 'Further reading.',
          resolve: ({ rule }) => rule.url,
        }),
        priority: t.field({
          type: Priority,
          description: 'How urgent it is.',
          resolve: ({ rule }) => rule.priority,
        }),
        outcome: t.expose('outcome', { type: Outcome, description: 'By the present threshold.' }),
        state: t.expose('state', { type: State, description: 'Whether it is hidden.' }),
        snoozedUntil: t.field({
          type: 'DateTime',
          nullable: true,
          description: 'Null unless it is snoozed.',
          resolve: ({ state, stored }) => (state === 'SNOOZED' ? stored?.snoozedUntil : null),
        }),
        unit: t.field({
          type: Unit,
          description: 'Of the value, its interval and the thresholds.',
          resolve: ({ rule }) => rule.unit,
        }),
        value: figure('value', 'Null when nothing was measured.'),
        low: figure('low', 'The lower end of the 95% interval.'),
        high: figure('high', 'The upper end of the 95% interval.'),
        firesWhen: t.field({
          type: types.Comparator,
          description: 'How the whole interval must stand to the threshold.',
          resolve: ({ rule }) => rule.firesWhen,
        }),
        threshold: t.exposeFloat('threshold', { description: "The site's, or else the default." }),
        defaultThreshold: t.float({
          description: "The rule's own.",
          resolve: ({ rule }) => rule.threshold,
        }),
        sampleSize: t.int({
          nullable: true,
          description: 'How many cases the value rests on.',
          resolve: ({ stored }) => stored?.sampleSize,
        }),
        minimumSample: t.int({
          description: 'It never fires on fewer.',
          resolve: ({ rule }) => rule.minimumSample,
        }),
        sampleOf: text('sampleOf', 'What the sample counts, such as `carts`.'),
        link: t.field({
          type: LinkType,
          nullable: true,
          description: 'Null before an evaluation, and when the caller may not apply its filter.',
          resolve: (finding, _args, { caller }) => quickWins.link(caller, finding),
        }),
      };
    },
  });
}
