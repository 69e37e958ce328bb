import type { Builder } from '../../api/builder.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import { addCommerceMutations } from './mutations.ts';
import { addCommerceObjects } from './objects.ts';
import { addSalesReports } from './reports.ts';

type Dependencies = Parameters<typeof addCommerceMutations>[1] &
  Parameters<typeof addCommerceObjects>[1] &
  Parameters<typeof addSalesReports>[1];

export function addCommerceSchema(
  builder: Builder,
  dependencies: Dependencies,
  types: StatsTypes,
): void {
  const OrderStatus = builder.enumType('OrderStatus', {
    description: 'Whether an order counts.',
    values: {
      COMPLETED: { description: 'It counts, less its refunds.' },
      CANCELLED: { description: 'It adds no sale and no revenue.' },
    },
  });
  addCommerceMutations(builder, dependencies, OrderStatus);
  addCommerceObjects(builder, dependencies, { ...types, OrderStatus });
  addSalesReports(builder, dependencies, types);
}
