import { SECOND } from '../shared/clock.ts';
import type { Limits } from '../shared/limits.ts';

export type Settings = Record<string, string | number>;

/** What statements count on, whatever the engine's own defaults are. */
export function settingsFor(limits: Limits): Record<'reading' | 'writing', Settings> {
  const shared = {
    output_format_json_quote_64bit_integers: 0,
    do_not_merge_across_partitions_select_final: 1,
    max_query_size: 8 * limits.graphqlBodyBytes,
  };
  return {
    reading: {
      ...shared,
      max_execution_time: limits.queryTime / SECOND,
      max_memory_usage: limits.queryMemoryBytes,
    },
    writing: {
      ...shared,
      max_partitions_per_insert_block: 0,
      async_insert: 0,
      max_table_size_to_drop: 0,
      max_partition_size_to_drop: 0,
    },
  };
}
