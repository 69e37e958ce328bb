import { askSite } from '$lib/api/ask';
import { SvelteMap } from 'svelte/reactivity';
import { previousTotalsQuery, productRowsQuery } from '../api';
import type { ProductRow, ReportVariables } from '../api';
import type { Figure } from '../figures';

/** A metric's products, or the children of one parent among them. */
export interface Branch {
  key: string;
  parent?: string;
}

interface Breakdown {
  products: ProductRow[];
  /** Totals of the previous period, by product. */
  previous: ReadonlyMap<string, Figure>;
  /** Why the list is not whole. */
  status?: string;
}

interface Source {
  variables: ReportVariables;
  bucketCount: number;
}

/** Well under the server's limit, and few enough to parse between two frames. */
const CELLS_PER_PAGE = 200_000;
const MOST_PER_PAGE = 2000;
const WAITING: Breakdown = { products: [], previous: new Map(), status: 'Loading…' };

const idOf = ({ key, parent }: Branch) => JSON.stringify([key, parent]);

/** Which branches of the grid are open, and their products, fetched page after page. */
export class Breakdowns {
  #open = new SvelteMap<string, Branch>();
  #loaded = new SvelteMap<string, Breakdown>();
  #source: Source | undefined;

  get anyOpen(): boolean {
    return this.#open.size > 0;
  }

  isOpen(branch: Branch): boolean {
    return this.#open.has(idOf(branch));
  }

  /** Undefined while the branch is closed. */
  of(branch: Branch): Breakdown | undefined {
    return this.isOpen(branch) ? (this.#loaded.get(idOf(branch)) ?? WAITING) : undefined;
  }

  /** Those that are open beneath a metric, and that the report has. */
  openParents(key: string): string[] {
    return (this.of({ key })?.products ?? [])
      .filter(({ id, kind }) => kind === 'PARENT' && this.isOpen({ key, parent: id }))
      .map(({ id }) => id);
  }

  toggle(branch: Branch): void {
    const id = idOf(branch);
    if (this.#open.delete(id)) {
      this.#loaded.delete(id);
    } else {
      this.#open.set(id, branch);
      void this.#load(branch);
    }
  }

  collapseAll(): void {
    this.#open.clear();
    this.#loaded.clear();
  }

  /** Keeps the open branches open, and fills them from another report. */
  follow(source: Source | undefined): void {
    this.#source = source;
    this.#loaded.clear();
    for (const branch of this.#open.values()) void this.#load(branch);
  }

  async #load(branch: Branch): Promise<void> {
    if (!this.#source) return;
    const { variables, bucketCount } = this.#source;
    const id = idOf(branch);
    const first = Math.min(MOST_PER_PAGE, Math.ceil(CELLS_PER_PAGE / (bucketCount + 1)));
    const asked = { domain: variables.domain, input: variables.input, ...branch, first };

    let shown = { ...WAITING };
    this.#loaded.set(id, shown);
    /** False once the branch has been closed, or is being filled from another report. */
    const show = (news: Partial<Breakdown>) => {
      if (this.#loaded.get(id) !== shown) return false;
      this.#loaded.set(id, (shown = { ...shown, ...news }));
      return true;
    };

    try {
      let after: string | null | undefined;
      do {
        const site = await askSite(productRowsQuery, { ...asked, after });
        const page = site.marketplaceReport.row.products;
        if (!show({ products: [...shown.products, ...page.nodes] })) return;
        after = page.pageInfo.hasNextPage ? page.pageInfo.endCursor : undefined;
      } while (after);

      while (variables.withPrevious) {
        const site = await askSite(previousTotalsQuery, { ...asked, after });
        const page = site.marketplaceReport.previous.row.products;
        const totals = page.nodes.map(({ id, total }) => [id, total] as const);
        if (!show({ previous: new SvelteMap([...shown.previous, ...totals]) })) return;
        if (!page.pageInfo.hasNextPage) break;
        after = page.pageInfo.endCursor;
      }
      show({ status: undefined });
    } catch (error) {
      show({ status: `Not loaded. ${(error as Error).message}` });
    }
  }
}
