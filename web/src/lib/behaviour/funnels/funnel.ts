import type { SavedFunnelsQuery } from '$lib/generated/graphql';
import { counted, formatDuration } from '$lib/format';
import { setParams } from '$lib/navigation';
import { readStep, stepParam, type Step } from '../steps';

export type SavedFunnel = NonNullable<SavedFunnelsQuery['site']>['funnels'][number];

/** Without an id and a name, it lives only in the link. */
export interface Funnel {
  id?: string;
  name?: string;
  steps: Step[];
  windowSeconds: number;
}

const HOUR = 3600;
export const DAY = 24 * HOUR;
export const windows = [HOUR / 2, HOUR, DAY, 7 * DAY, 30 * DAY, 90 * DAY];

export function formatWindow(seconds: number): string {
  if (seconds % DAY !== 0) return formatDuration(seconds * 1000);
  return counted(seconds / DAY, 'day');
}

/** Reads `?funnel=3`, or `?funnel.step=page:/a&funnel.step=purchase&funnel.window=3600`. */
export function readFunnel(
  params: URLSearchParams,
  saved: SavedFunnel[],
): { funnel: Funnel | undefined; problems: string[] } {
  const written = params.getAll('funnel.step');
  if (written.length === 0) {
    const id = params.get('funnel');
    const named = saved.find((funnel) => funnel.id === id);
    const problems = id !== null && !named ? ['The funnel in this link no longer exists.'] : [];
    return { funnel: named ?? saved[0], problems };
  }
  const steps = written.flatMap((param) => readStep(param) ?? []);
  const seconds = params.get('funnel.window') ?? String(DAY);
  if (steps.length === written.length && /^\d{1,9}$/.test(seconds)) {
    return { funnel: { steps, windowSeconds: Number(seconds) }, problems: [] };
  }
  return { funnel: saved[0], problems: ['The funnel in this link is not valid.'] };
}

export const showSaved = (id: string | null): void =>
  setParams({ funnel: id, 'funnel.step': null, 'funnel.window': null });

export const showUnsaved = ({ steps, windowSeconds }: Funnel): void =>
  setParams({
    funnel: null,
    'funnel.step': steps.map(stepParam),
    'funnel.window': String(windowSeconds),
  });

/** As the API takes them. An answer's objects may carry more. */
export const definitionOf = ({ steps, windowSeconds }: Funnel) => ({
  steps: steps.map(({ kind, value }) => ({ kind, value })),
  windowSeconds,
});
