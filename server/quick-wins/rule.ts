import type { DateRange } from '../stats/period.ts';
import type { ReportSite } from '../stats/plugins/hooks.ts';
import type { Having, StatsFilter } from '../stats/report.ts';
import type { Estimate } from './estimates.ts';
import type { Evidence, QuickWinMetric } from './metrics.ts';

/** The most urgent first. */
export const priorities = {
  CRITICAL: { description: 'Orders are being lost close to the end.' },
  RECOMMENDED: { description: 'A clear weakness.' },
  OPPORTUNITY: { description: 'Room to grow.' },
};

export const ruleUnits = {
  PERCENT: { description: 'From 0 to 100.' },
  POINTS: { description: 'A difference between two percentages.' },
  RATIO: { description: 'One rate over another; 1 when they are equal.' },
  SECONDS: { description: 'A duration.' },
  MONEY: { description: "A statistic of amounts in the site's base currency." },
  NUMBER: { description: 'Any other number.' },
};

export const tabs = {
  STATISTICS: { description: 'The traffic reports.' },
  SALES: { description: 'The sales reports.' },
};

/** What a rule of a plugin measures with. Both functions cover `range`. */
export interface RuleContext {
  site: ReportSite;
  range: DateRange;
  /** One of the built-in metrics. */
  metric(key: QuickWinMetric, filter?: StatsFilter): Promise<Estimate>;
  /** Metrics of the catalogue, by key. */
  totals: Evidence['totals'];
}

export interface QuickWinRule {
  /** Thresholds, dismissals and results are stored under it. */
  key: string;
  priority: keyof typeof priorities;
  title: string;
  explanation: string;
  recommendation: string;
  metric: QuickWinMetric | ((context: RuleContext) => Estimate | Promise<Estimate>);
  unit: keyof typeof ruleUnits;
  firesWhen: Having['is'];
  threshold: number;
  minimumSample: number;
  /** What the sample counts, in the plural. */
  sampleOf: string;
  /** The report behind it. */
  link: { tab: keyof typeof tabs; filter?: StatsFilter };
  /** Further reading. */
  url?: string;
}

export interface QuickWinHooks {
  /** May change the rules or return others. It runs once, at the start. */
  quickWinRules?(rules: QuickWinRule[]): QuickWinRule[] | undefined;
}
