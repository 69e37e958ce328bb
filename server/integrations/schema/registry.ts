import type { EnumRef } from '@pothos/core';
import { openToHolder, type Builder, type SchemaTypes } from '../../api/builder.ts';
import type { Integration, PredefinedGoal } from '../integration.ts';
import type { Integrations } from '../integrations.ts';

export type PredefinedGoalType = EnumRef<SchemaTypes, PredefinedGoal['type']>;

export const descriptions = {
  key: 'Its slug, such as `woocommerce`.',
  label: 'Its name for people.',
  enablesEcommerce: 'Whether it makes the connector send carts and orders.',
  goals: 'The goals that it offers.',
  id: 'For `predefinedGoalAdd`.',
  title: 'What the goal will be called.',
  type: 'How it is completed.',
  hook: 'The WordPress action of a `HOOK` goal.',
  selector: 'The CSS selector of a `CLICKS` goal.',
};

export function addRegistry(builder: Builder, { registry }: Integrations): PredefinedGoalType {
  const GoalType = builder.enumType('PredefinedGoalType', {
    description: 'How a predefined goal is completed.',
    values: {
      CLICKS: { value: 'clicks', description: 'A visitor clicks an element.' },
      HOOK: { value: 'hook', description: 'A WordPress action runs for a visitor.' },
    } as const,
  });

  const Goal = builder.objectRef<PredefinedGoal>('PredefinedGoal').implement({
    description: 'A goal that an integration offers.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: descriptions.id }),
      title: t.exposeString('title', { description: descriptions.title }),
      type: t.expose('type', { type: GoalType, description: descriptions.type }),
      hook: t.exposeString('hook', { nullable: true, description: descriptions.hook }),
      selector: t.exposeString('selector', { nullable: true, description: descriptions.selector }),
    }),
  });

  const Entry = builder.objectRef<Integration>('Integration').implement({
    description: 'A WordPress plugin that the connector looks for.',
    ...openToHolder,
    fields: (t) => ({
      key: t.exposeString('key', { description: descriptions.key }),
      label: t.exposeString('label', { description: descriptions.label }),
      detection: t.exposeString('detection', {
        description: 'A PHP constant, function or class that exists while the plugin is active.',
      }),
      requires: t.stringList({
        description: 'Keys of the integrations without which it is not active.',
        resolve: ({ requires = [] }) => requires,
      }),
      isAdminOnly: t.boolean({
        description: "Whether the connector loads it for WordPress's admins only.",
        resolve: ({ isAdminOnly = false }) => isAdminOnly,
      }),
      enablesEcommerce: t.boolean({
        description: descriptions.enablesEcommerce,
        resolve: ({ enablesEcommerce = false }) => enablesEcommerce,
      }),
      goals: t.field({
        type: [Goal],
        description: descriptions.goals,
        resolve: ({ goals = [] }) => goals,
      }),
    }),
  });

  builder.queryField('integrationRegistry', (t) =>
    t.field({
      type: [Entry],
      description: "Every integration that this server knows, its plugins' included.",
      authScopes: { authenticated: true },
      resolve: () => registry,
    }),
  );
  return GoalType;
}
