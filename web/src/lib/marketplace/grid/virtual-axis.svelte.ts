import { createVirtualizer } from '@tanstack/svelte-virtual';
import { untrack } from 'svelte';
import { get } from 'svelte/store';

interface Extent {
  scroller: HTMLElement | undefined;
  count: number;
  /** Pixels before the first item. */
  paddingStart: number;
}

/** Which of a run of equally large items are in view along one axis of a scroller. */
export class VirtualAxis {
  items = $state.raw<{ index: number; start: number }[]>([]);

  constructor(
    { size, ...fixed }: { size: number; horizontal: boolean; overscan: number },
    extent: () => Extent,
  ) {
    const store = createVirtualizer<HTMLElement, HTMLElement>({
      ...fixed,
      count: 0,
      estimateSize: () => size,
      getScrollElement: () => null,
    });
    $effect(() => store.subscribe((virtualizer) => (this.items = virtualizer.getVirtualItems())));
    $effect(() => {
      const { scroller, ...rest } = extent();
      untrack(() => get(store).setOptions({ ...rest, getScrollElement: () => scroller ?? null }));
    });
  }
}
