import type { Report, Row } from '../api';
import type { Figure, Unit } from '../figures';
import type { Category } from '../layout';
import { productHint, productName } from '../wording';
import type { Branch, Breakdowns } from './breakdowns.svelte';

/** One row of the grid. */
export interface Line {
  kind: 'category' | 'metric' | 'product' | 'status';
  label: string;
  hint?: string;
  depth: number;
  unit?: Unit;
  total?: Figure;
  previous?: Figure;
  values?: readonly Figure[];
  estimated?: readonly boolean[];
  /** Present if the line can be expanded. */
  branch?: Branch;
  isExpanded?: boolean;
}

export function linesOf(report: Report, categories: Category[], breakdowns: Breakdowns): Line[] {
  function productLines(row: Row, branch: Branch, depth: number): Line[] {
    const breakdown = breakdowns.of(branch);
    if (!breakdown) return [];
    const lines = breakdown.products.flatMap((product): Line[] => {
      const inner = product.kind === 'PARENT' ? { key: row.key, parent: product.id } : undefined;
      const line: Line = {
        kind: 'product',
        // A parent without a title of its own borrows a child's, so its ASIN tells them apart.
        label: inner && product.title ? `${product.id} ${product.title}` : productName(product),
        hint: productHint(product),
        depth,
        unit: row.unit,
        total: product.total,
        previous: breakdown.previous.get(product.id),
        values: product.values,
        estimated: product.estimated,
        branch: inner,
        isExpanded: inner && breakdowns.isOpen(inner),
      };
      return inner ? [line, ...productLines(row, inner, depth + 1)] : [line];
    });
    const status = breakdown.status ?? (lines.length === 0 && 'No products in this period');
    return status ? [...lines, { kind: 'status', label: status, hint: status, depth }] : lines;
  }

  function metricLines(row: Row): Line[] {
    const branch = { key: row.key };
    const line: Line = {
      ...row,
      kind: 'metric',
      hint: `${row.label}: ${row.description}`,
      depth: 0,
      previous: report.previous?.rows.find(({ key }) => key === row.key)?.total,
      branch,
      isExpanded: breakdowns.isOpen(branch),
    };
    return [line, ...productLines(row, branch, 1)];
  }

  return categories.flatMap(({ label, rows }): Line[] => [
    { kind: 'category', label, depth: 0 },
    ...rows.flatMap(metricLines),
  ]);
}
