import type { Layout, Row } from './api';
import { inWords } from './wording';

export interface Category {
  label: string;
  rows: Row[];
}

/** Rows that `order` does not name come last in their category. */
export function categoriesOf(rows: Row[], order: string[] = []): Category[] {
  const rank = ({ key }: Row) => (order.includes(key) ? order.indexOf(key) : order.length);
  const sorted = rows.toSorted((one, other) => rank(one) - rank(other));
  return [...new Set(sorted.map(({ category }) => category))].map((category) => ({
    label: inWords(category),
    rows: sorted.filter((row) => row.category === category),
  }));
}

export const shownCategories = (rows: Row[], { order, hidden }: Layout): Category[] =>
  categoriesOf(
    rows.filter(({ key }) => !hidden.includes(key)),
    order,
  );
