import { Decimal } from '../shared/money.ts';
import { marketplaces } from './marketplaces.ts';
import { inputsOf, metricsOf, written, type Unit } from './report/metrics.ts';
import { adLabels } from './report/report.ts';
import { isUnits, type FilePart } from './tally.ts';

export interface Total {
  label: string;
  unit: Unit;
  amount: string;
}

/** The sums of a file's measures, under the names that the report gives them. */
export function totalsOf({ totals, marketplace }: FilePart): Total[] {
  const labels = new Map([['sellableReturns', 'Sellable Returns']]);
  for (const metric of metricsOf(Object.keys(totals))) {
    const [input, ...others] = inputsOf(metric, false);
    if (input && others.length === 0 && !labels.has(input)) labels.set(input, metric.label);
  }

  // Balances of several days have no sum.
  const flows = Object.entries(totals).filter(([measure]) => measure !== 'inventory');
  return flows.map(([measure, total]) => {
    const [name = '', type = '', days] = measure.split(':');
    const unit = isUnits(measure) ? 'COUNT' : 'MONEY';
    return {
      label: labels.get(measure) ?? `${labels.get(name)}, ${adLabels[type]}, ${days} days`,
      unit,
      amount: written(new Decimal(total), unit, marketplaces[marketplace].currency),
    };
  });
}
