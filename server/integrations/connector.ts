import { normalisePath } from '../collect/enrich/page-url.ts';
import type { Cluster } from '../record/cluster.ts';
import type { Connector, Database, Site } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import type { Refusal } from '../shared/errors.ts';
import { currency as knownCurrency, newSite } from '../sites/site-input.ts';
import { stringList, type Sites } from '../sites/sites.ts';
import { readReport, type CustomIntegration, type ReportInput } from './connector-report.ts';
import type { Integration } from './integration.ts';
import { withRequirementsMet } from './registry.ts';

export interface Connectors {
  find(siteId: number): Promise<Connector | null>;
  activeIn(connector: Connector | null): CustomIntegration[];
  /** Stores what it can, and returns why it left out the rest. */
  report(site: Site, input: ReportInput): Promise<Refusal[]>;
}

interface Dependencies {
  database: Database;
  cluster: Cluster;
  clock: Clock;
  sites: Sites;
  registry: Integration[];
}

interface ReportedPage {
  path: string | null;
  /** Whether a report put it in the site's list. Only then may a report take it out. */
  isAdded: boolean;
}

const DEFAULT_CURRENCY = newSite.shape.currency.parse(undefined);

/** A page that is reported again changes nothing, so an admin can remove it for good. */
function movePage(
  list: string[],
  before: ReportedPage,
  path: string | null,
): ReportedPage & { list: string[] } {
  if (path === before.path) return { ...before, list };
  const kept = list.filter((entry) => !(before.isAdded && entry === before.path));
  const isAdded = path !== null && !kept.map(normalisePath).includes(path);
  return { path, isAdded, list: isAdded ? [...kept, path] : kept };
}

export function createConnectors(dependencies: Dependencies): Connectors {
  const { database, cluster, clock, sites, registry } = dependencies;
  const find: Connectors['find'] = (siteId) => database.connector.findUnique({ where: { siteId } });

  function activeOf(keys: string[], custom: CustomIntegration[]): CustomIntegration[] {
    const byKey = new Map<string, CustomIntegration>(
      registry.filter(({ key }) => keys.includes(key)).map((entry) => [entry.key, entry]),
    );
    for (const entry of custom) byKey.set(entry.key, { ...byKey.get(entry.key), ...entry });
    return withRequirementsMet([...byKey.values()]);
  }

  /** Once only, and only while nobody has chosen a currency and no amount is stated in one. */
  async function maySetCurrency(site: Site, before: Connector | null): Promise<boolean> {
    if (before?.currency || site.currency !== DEFAULT_CURRENCY) return false;
    const ofSite = { where: { siteId: site.id }, select: { id: true } };
    return (
      !(await database.order.findFirst(ofSite)) && !(await database.cartUpdate.findFirst(ofSite))
    );
  }

  async function report(siteId: number, input: ReportInput): Promise<Refusal[]> {
    const { refusals, ...reported } = readReport(input, registry);
    const { version, active, custom, lastError = null } = reported;
    // Not the cached site, whose lists may lack what an admin has just saved.
    const site = await database.site.findUniqueOrThrow({ where: { id: siteId } });
    const before = await find(siteId);

    const loadsEcommerce =
      reported.loadsEcommerce ?? activeOf(active, custom).some((entry) => entry.enablesEcommerce);
    const shop: Partial<typeof reported> = loadsEcommerce ? reported : {};
    const checkout = movePage(
      stringList(site.checkoutPages),
      { path: before?.checkoutPage ?? null, isAdded: before?.addedCheckoutPage ?? false },
      shop.checkoutPage ?? null,
    );
    const listing = movePage(
      stringList(site.shopPages),
      { path: before?.shopPage ?? null, isAdded: before?.addedShopPage ?? false },
      shop.shopPage ?? null,
    );
    const setsCurrency =
      knownCurrency.safeParse(shop.currency).success && (await maySetCurrency(site, before));
    await sites.update(site, {
      checkoutPages: checkout.list,
      shopPages: listing.list,
      currency: setsCurrency ? shop.currency : undefined,
    });

    const now = new Date(clock.now());
    const data = {
      version,
      active,
      custom: custom as object[],
      loadsEcommerce,
      checkoutPage: checkout.path,
      addedCheckoutPage: checkout.isAdded,
      shopPage: listing.path,
      addedShopPage: listing.isAdded,
      currency: shop.currency ?? before?.currency,
      reportedAt: now,
      lastError,
      lastErrorAt:
        lastError === (before?.lastError ?? null) ? before?.lastErrorAt : lastError && now,
    };
    await database.connector.upsert({
      where: { siteId },
      create: { siteId, ...data },
      update: data,
    });
    return refusals;
  }

  return {
    find,
    activeIn: (connector) =>
      connector
        ? activeOf(stringList(connector.active), connector.custom as unknown as CustomIntegration[])
        : [],
    report: (site, input) =>
      cluster.leases.hold(`connector ${site.id}`, () => report(site.id, input)),
  };
}
