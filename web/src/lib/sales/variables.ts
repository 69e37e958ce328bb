import type { FunnelQueryVariables } from '$lib/generated/graphql';
import { comparedRange } from '$lib/range/comparison';
import type { View } from '$lib/view/view';

export const salesVariables = ({ scope, comparison }: View): FunnelQueryVariables => ({
  ...scope,
  previous: comparedRange(scope.range, comparison),
});
