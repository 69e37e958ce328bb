import type { Context } from '../api/builder.ts';
import { denial, may } from '../api/caller.ts';
import type { Cluster } from '../record/cluster.ts';
import type { Site } from '../record/record.ts';
import { HOUR, type Clock } from '../shared/clock.ts';
import { limitExceeded } from '../shared/errors.ts';
import type { Limits } from '../shared/limits.ts';
import type { Logger } from '../shared/logger.ts';
import { memoise } from '../shared/objects.ts';
import { repeat } from '../shared/timers.ts';
import { createCosts, type Costs } from './costs.ts';
import type { Imports } from './imports.ts';
import { createLayouts, type Layouts } from './layouts.ts';
import type { Marketplace } from './marketplaces.ts';
import { readQuestion, type ReportInput } from './report/question.ts';
import { Report } from './report/report.ts';
import type { Scope } from './report/statements.ts';
import type { Stores } from './store/load.ts';
import { openStore, type Ledger, type Store } from './store/store.ts';

/** Who asks. The limits of a request are counted against this object. */
export type Asker = Pick<Context, 'caller'>;

export interface MarketplaceFeature extends Omit<Store, 'ledger'> {
  costs: Costs;
  layouts: Layouts;
  ledger(asker: Asker, site: Site, marketplace: Marketplace): Promise<Ledger>;
  report(asker: Asker, site: Site, input: ReportInput): Promise<Report>;
}

interface Dependencies extends Stores {
  cluster: Cluster;
  marketplaceImports: Imports;
  clock: Clock;
  logger: Logger;
  limits: Limits;
}

function allowance(most: number, what: string): (amount: number) => void {
  let left = most;
  return (amount) => {
    if ((left -= amount) < 0) throw limitExceeded(`A request can have at most ${most} ${what}`);
  };
}

export function startMarketplace(dependencies: Dependencies): MarketplaceFeature {
  const { database, columns, clock, limits, logger, marketplaceImports } = dependencies;
  const store = openStore(dependencies);
  const costs = createCosts(database);
  const sweeping = repeat(HOUR, logger, () => marketplaceImports.sweep());

  const budgetOf = memoise<Asker, Record<'cells' | 'statements', (amount: number) => void>>(() => ({
    cells: allowance(
      limits.marketplaceCells,
      'figures of single products. Use fewer products or a coarser granularity.',
    ),
    statements: allowance(limits.marketplaceStatements, 'statements. Expand fewer rows at once.'),
  }));

  async function ledger({ caller }: Asker, site: Site, marketplace: Marketplace): Promise<Ledger> {
    if (!may(caller, site.id, 'marketplace')) throw denial(caller, 'the marketplace report');
    return store.ledger({ siteId: site.id, marketplace });
  }

  return {
    ...store,
    costs,
    ledger,
    layouts: createLayouts(database),

    async report(asker, site, input) {
      const budget = budgetOf(asker);
      const scope: Scope = {
        question: readQuestion(input, clock.now()),
        ledger: await ledger(asker, site, input.marketplace),
        costs: await costs.list(site.id, input.marketplace),
        async select(statement) {
          budget.statements(1);
          return columns.select(statement);
        },
      };
      return new Report(scope, budget.cells);
    },

    async close() {
      await sweeping.stop();
      await store.close();
    },
  };
}
