import type { DateRange } from '$lib/generated/graphql';

/** What every report on a page is about. Reports pass it on whole, as their variables. */
export type Scope = { domain: string; range: DateRange };
