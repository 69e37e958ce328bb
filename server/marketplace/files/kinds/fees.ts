// What a charge is, by its description. Shared by the transaction report and the settlement.
import type { Measure } from '../../facts.ts';
import { plain } from '../header.ts';

export const shippingCredits = 'other:Shipping credits';
export const giftWrapCredits = 'other:Gift wrap credits';
export const points = 'other:Amazon Points';
export const otherOrderFees = 'other:Other transaction fees';

const LABEL_LENGTH = 120;

/** Tried in turn on plain text. A reimbursement may mention the warehouse, so it comes first. */
const charges: [RegExp, Measure][] = [
  [
    /inventoryreimbursement|erstattungfurlagerbestand|rembours\w*(?:stock|inventaire)|reembolsodel?inventario|rimborso\w*inventario|voorraadvergoeding|vergoeding\w*voorraad|在庫の返金|在庫の補填|在庫補填/,
    'reimbursements',
  ],
  [
    /costofadvertising|refundforadvertiser|^werbekosten$|gutschriftfurinserenten|(?:prix|cout)delapublicite|pourlepublicitaire|pourlannonceur|(?:gastos|cost[eo])de(?:la)?publicidad|reembolsopara(?:el)?(?:anunciante|promotor)|costodellapubblicita|advertentiekosten|reclamekosten|広告費用|reklamkostnad|kosztreklamy|custodepublicidade/,
    'adInvoice',
  ],
  [
    /storage|agedinventory|lagergebuhr|lagerkosten|lagerung|stockage|entreposage|almacenamiento|almacenaje|stoccaggio|opslag|保管|lagringsavgift|magazynowani|armazena|depolama/,
    'warehouse',
  ],
  [/^(?:current|previous)reserveamount/, 'aside:reserve'],
  [/debtadjustment|^payabletoamazon|^successfulcharge/, 'aside:debt'],
  [
    /^transferoffundsunsuccessful|^faileddisbursement|^fehlgeschlageneauszahlung|^echecduversement|^esborsononriuscito|^desembolsofallido|^microdeposit/,
    'aside:transfer',
  ],
];

/** A coupon's fee quotes the seller's own name for it, which may say anything. */
const coupon = /coupon|voucher|gutschein|cupon|^save\d/;

export function knownCharge(description: string): Measure | undefined {
  const text = plain(description);
  if (coupon.test(text)) return undefined;
  return charges.find(([pattern]) => pattern.test(text))?.[1];
}

/** A row of Fees and Adjustments, without the ids and dates that would make each charge its own. */
export function otherFee(...candidates: string[]): Measure {
  const labels = candidates.map((text) =>
    text
      .slice(0, 4 * LABEL_LENGTH)
      .replace(/\s(?:\S+\s)?ASIN\b.*/, '')
      .replace(/^(.*(?:coupon|voucher)[^:]*):.*/i, '$1')
      .replace(/^Save \S*\d.*/, 'Coupon fees')
      .replace(/\([^()]*\d[^()]*\)|[\w./:-]*\d{4}[\w./:-]*/g, '')
      .replace(/\s+/g, ' ')
      .slice(0, LABEL_LENGTH)
      .replace(/^[\s:,-]+|[\s:,#-]+$/g, '')
      .toWellFormed(),
  );
  return `other:${labels.find(Boolean) ?? 'Other'}`;
}
