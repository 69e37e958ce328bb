import { badInput, type Refusal } from '../../shared/errors.ts';
import type { Header, Names } from './header.ts';
import { bulkSheetColumn } from './kinds/ad-columns.ts';
import { ads } from './kinds/ads.ts';
import { allOrders } from './kinds/all-orders.ts';
import { businessReport } from './kinds/business-report.ts';
import { costSheet } from './kinds/cost-sheet.ts';
import { inventoryLedger, manageInventory } from './kinds/inventory.ts';
import { reimbursements } from './kinds/reimbursements.ts';
import { returns } from './kinds/returns.ts';
import { settlement } from './kinds/settlement.ts';
import { storageFees } from './kinds/storage-fees.ts';
import { transactions } from './kinds/transactions.ts';
import type { Layout } from './sheet.ts';

/** The first to recognise a header reads the file, so the least particular come last. */
const layouts = [
  settlement,
  transactions,
  allOrders,
  inventoryLedger,
  manageInventory,
  returns,
  reimbursements,
  storageFees,
  businessReport,
  ads,
  costSheet,
];

export const layoutOf = (header: Header): Layout | undefined =>
  header.labels.length < 2 ? undefined : layouts.find((layout) => layout.recognises(header));

/** Reports that are easily downloaded in place of the right one. */
const nearMisses: [columns: Names[], advice: string][] = [
  [['settlement-id', 'price-type'], 'is a settlement in the old layout; download Flat File V2'],
  [['event type', 'msku'], "is the inventory ledger's detailed view; download the summary view"],
  [[bulkSheetColumn, 'spend'], 'is an ads bulk sheet; download an advertised product report'],
  [['purchased asin'], 'lists purchased products, without spend; download a campaign report'],
  [['(parent) asin'], 'is a business report by parent; download the one by child item'],
  [
    ['transaction type', 'total product charges'],
    'is the transaction view; download a date-range transaction report from the reports repository',
  ],
];

export function unrecognised(name: string, tried: Header[]): Refusal {
  if (tried.every(({ labels }) => labels.length === 0)) return badInput(`${name} is empty.`);
  const miss = nearMisses.find(([columns]) => tried.some((header) => header.has(...columns)));
  const cause =
    'is not a report that Footfall reads: none of its first lines is the header of a transaction, ' +
    'settlement, orders, ads, inventory, returns, reimbursements, storage or business report, ' +
    'or of a cost sheet';
  return badInput(`${name} ${miss?.[1] ?? cause}.`);
}
