import type { StepKind } from '$lib/generated/graphql';
import { GOAL_FILTER, type Catalogue, type Choice } from '$lib/view/catalogue';

export type Step = { kind: StepKind; value?: string | null };

export const kindLabels: Record<StepKind, string> = {
  PAGE: 'Page',
  EVENT: 'Event',
  GOAL: 'Goal',
  PURCHASE: 'Purchase',
};

export const kinds = Object.keys(kindLabels) as StepKind[];

export const goalChoices = ({ filters }: Catalogue): Choice[] =>
  filters.find(({ key }) => key === GOAL_FILTER)?.choices ?? [];

export function stepName({ kind, value }: Step, catalogue: Catalogue): string {
  if (kind !== 'GOAL') return value ?? kindLabels[kind];
  return goalChoices(catalogue).find((goal) => goal.value === value)?.label ?? 'A deleted goal';
}

/** In a link, a step is `page:/cart`, `event:Sign-up`, `goal:3` or `purchase`. */
export const stepParam = ({ kind, value }: Step): string =>
  kind.toLowerCase() + (value == null ? '' : `:${value}`);

export function readStep(param: string): Step | undefined {
  const [name = '', ...rest] = param.split(':');
  const kind = kinds.find((each) => each.toLowerCase() === name);
  const value = rest.join(':') || null;
  return kind && (kind === 'PURCHASE') === (value === null) ? { kind, value } : undefined;
}
