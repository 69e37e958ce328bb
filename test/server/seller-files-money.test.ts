import { describe, expect, test } from 'vitest';
import {
  csv,
  germanRows,
  read,
  settlementHeader,
  tabs,
  transactionsHeader,
  usOrder,
  usTransactions,
} from '../support/seller-files.ts';

const at = 'Mar 4, 2025 1:00:00 AM PST';
const charge = (type: string, description: string, sku = '') =>
  `${at}|77|${type}||${sku}|${description}||||0|0|0|0|0|0|0|0|-7.00|-7.00`;

describe('the transaction report', () => {
  test('puts every cent of an order and a refund in one measure', async () => {
    const refund = `${at}|77|Refund|111-1|MUG|Mug|1|amazon.com||-600.00|-48.00|0|0|40.00|72.00|0|0|1.00|-535.00`;
    const file = await read(usTransactions(usOrder, refund));

    expect(file).toMatchObject({ kind: 'TRANSACTIONS', rows: 2, total: '475.25', notes: [] });
    expect(file.facts[0]).toMatchObject({
      marketplace: 'US',
      when: Date.parse('2025-03-04T07:30:00Z'),
      sku: 'MUG',
    });
    expect(file.sums).toEqual({
      revenue: 1200,
      units: 2,
      refundMoney: -600,
      refundUnits: 1,
      promotions: -5,
      referralAndFulfillment: -117.5,
      'other:Shipping credits': 5,
      'other:Other transaction fees': -0.25,
      'other:Other order amounts': 1,
      'aside:tax': -8,
    });
    expect(file.products).toEqual([{ marketplace: 'US', sku: 'MUG', title: 'Mug, 12" café' }]);
  });

  test.each([
    ['Transfer', 'To the bank', '', 'aside:transfer'],
    ['Trasferir', '', '', 'aside:transfer'],
    ['Saldo descubierto', '', '', 'aside:debt'],
    ['Adjustment', 'Failed disbursement', '', 'aside:transfer'],
    ['Service Fee', 'Cost of Advertising', '', 'adInvoice'],
    ['Commissione di servizio', 'Costo della pubblicità', '', 'adInvoice'],
    ['FBA Inventory Fee', 'FBA storage fee', '', 'warehouse'],
    ['FBA Inventory Fee', 'FBA Long-Term Storage Fee', 'MUG', 'warehouse'],
    ['FBA Inventory Fee', 'FBA Disposal Fee', '', 'other:FBA Disposal Fee'],
    ['FBA Inventory Fee', '', '', 'other:FBA Inventory Fee'],
    ['Adjustment', 'FBA Inventory Reimbursement - Lost:Warehouse', 'MUG', 'reimbursements'],
    ['Ajustement', 'Remboursement stock Expédié par Amazon', 'MUG', 'reimbursements'],
    ['調整', 'FBA在庫の返金 - 紛失', 'MUG', 'reimbursements'],
    ['Liquidations', 'Storage box, large', 'BOX', 'other:Liquidations'],
    ['Service Fee', 'Coupon Redemption Fee: 5% off mugs', '', 'other:Coupon Redemption Fee'],
    ['', 'Moon levy 2025-03-01 (ref 12)', '', 'other:Moon levy'],
  ])('%s, "%s"', async (type, description, sku, measure) => {
    const { sums } = await read(usTransactions(charge(type, description, sku)));
    expect(sums).toEqual({ [measure]: -7 });
  });

  test('a fee that names an ASIN belongs to it', async () => {
    const row = charge('FBA Transaction fees', 'Returns Fee for ASIN: B0MUG00001 (2025-01-01)');
    expect((await read(usTransactions(row))).facts).toMatchObject([
      { asin: 'B0MUG00001', values: { 'other:Returns Fee': '-7' } },
    ]);
  });

  const english =
    'date/time|type|order id|sku|description|quantity|product sales|selling fees|total';
  test.each([
    ['CA', 'CAD', english, 'Sep 2, 2025 12:05:00 a.m. PDT|Order', '1,000.50', '07:05'],
    ['UK', 'GBP', english, '2 Sept 2025 00:05:00 UTC|Order', '1,000.50', '00:05'],
    ['AU', 'AUD', english, '2 Sep 2025 12:05:00\u202fpm GMT+9|Order', '1,000.50', '03:05'],
    ['IN', 'INR', english, '2 Sep 2025 6:05:00 am GMT+5:30|Order', '1,000.50', '00:35'],
    ['US', 'USD', english, '2025-09-02 01:05|Order', '1000.5', '08:05'],
    [
      'FR',
      'EUR',
      'date/heure|type|numéro de la commande|sku|description|quantité|ventes de produits|frais de vente|total|numéro de versement',
      '2 sept. 2025 00:05:00 UTC|Commande',
      '1\u202f000,50',
      '00:05',
    ],
    [
      'ES',
      'EUR',
      'fecha y hora|tipo|número de pedido|sku|descripción|cantidad|ventas de productos|tarifas de venta|total',
      '2 sept 2025 0:05:00 UTC|Pedido',
      '1.000,50',
      '00:05',
    ],
    [
      'MX',
      'MXN',
      'fecha/hora|tipo|Id. del pedido|sku|descripción|cantidad|ventas de productos|tarifas de venta|total',
      '2 sep 2025 1:05:00 p. m. GMT-7|Pedido',
      '1,000.50',
      '20:05',
    ],
    [
      'IT',
      'EUR',
      'Data/Ora:|Tipo|Numero ordine|SKU|Descrizione|Quantità|Vendite|Commissioni di vendita|totale',
      '2 set 2025 00:05:00 UTC|Ordine',
      '1.000,50',
      '00:05',
    ],
    [
      'NL',
      'EUR',
      'datum/tijd|type|bestelnummer|sku|beschrijving|aantal|verkoop van producten|verkoopkosten|totaal',
      '2 sep. 2025 00:05:00 UTC|Bestelling',
      '1.000,50',
      '00:05',
    ],
    [
      'JP',
      '円',
      '日付/時間|トランザクションの種類|注文番号|SKU|説明|数量|商品売上|手数料|合計',
      '2025/09/02 9:05:00 JST|注文',
      '1,000.5',
      '00:05',
    ],
  ])('from %s', async (marketplace, currency, header, start, sales, time) => {
    const row = `${start}|1-1|MUG|Mug|3|${sales}|\u22121|${marketplace === 'JP' ? '999.5' : '999,50'}`;
    expect((await read(csv(`(${currency})`, header, row))).facts).toMatchObject([
      {
        marketplace,
        when: Date.parse(`2025-09-02T${time}Z`),
        values: { revenue: '1000.50', units: '3', referralAndFulfillment: '-1' },
      },
    ]);
  });

  test('a multi-channel order brings fees but no units', async () => {
    const row = `${at}|77|Order|S01|MUG|Mug|4|sim1.stores.amazon.com||0|0|0|0|0|0|-8|0|0|-8`;
    expect((await read(usTransactions(row))).sums).toEqual({ referralAndFulfillment: -8 });
  });

  test.each([
    ['among the amounts', 'Moon levy|total', '-3|7'],
    ['after the total', 'total|Moon levy', '7|-3'],
  ])('an unknown amount column %s is a fee, and a postcode is not', async (_, names, cells) => {
    const { sums } = await read(
      csv(
        `date/time|type|order id|sku|description|quantity|marketplace|product sales|order postal|${names}`,
        `${at}|Order|1|MUG|Mug|1|amazon.com|10|90210|${cells}`,
      ),
    );
    expect(sums).toEqual({ revenue: 10, units: 1, 'other:Moon levy': -3 });
  });

  test('identical rows are all kept, under the same keys in any download', async () => {
    const { keys, sums } = await read(usTransactions(usOrder, usOrder));
    const longer = await read(usTransactions(charge('Transfer', ''), usOrder, usOrder));
    expect(new Set(keys).size).toBe(2);
    expect(sums.units).toBe(4);
    expect(longer.keys).toEqual(expect.arrayContaining(keys));
  });

  test('a key outlasts the language, the address, the settlement and a status column', async () => {
    const german = await read(csv(...germanRows.slice(0, 3)));
    const translated = await read(
      csv(
        `${transactionsHeader}|Transaction Status`,
        '31 Mar 2025 22:10:05 UTC|9|Order|302-1|7|Green|1|amazon.de|80331|1200.5|228.1|0|0|0|-180|-4|0|0|1244.6|Released',
      ),
    );
    expect(translated.keys).toEqual(german.keys);
  });

  test('a month without rows is a valid file', async () => {
    expect(await read(csv(transactionsHeader))).toMatchObject({ rows: 0, total: '0', facts: [] });
  });
});

describe('the settlement', () => {
  const settlementOf = (total: string, ...rows: string[]) =>
    tabs(
      settlementHeader,
      `5|01.03.2023 07:00:00 UTC|15.03.2023 07:00:00 UTC|${total}|EUR`,
      ...rows.map((row) => {
        const [type, amountType, description, amount, quantity = '', site] = row.split('|');
        return `5|||||${type}|302-1|${site ?? 'Amazon.de'}|${amountType}|${description}|${amount}|14.03.2023 07:49:55 UTC|MUG|${quantity}`;
      }),
    );

  test('1141,18 is 1141.18, and the quantity counts once', async () => {
    const file = await read(
      settlementOf(
        '970,00',
        'Order|ItemPrice|Principal|1141,18|2',
        'Order|ItemFees|Commission|-171,18|2',
      ),
    );
    expect(file.sums).toEqual({ revenue: 1141.18, units: 2, referralAndFulfillment: -171.18 });
    expect(file).toMatchObject({ total: '970', period: { from: '2023-03-01', to: '2023-03-15' } });
    expect(file.facts[0]).toMatchObject({
      marketplace: 'DE',
      when: Date.parse('2023-03-14T07:49:55Z'),
    });
  });

  test.each([
    ['Refund|ItemPrice|Principal', 'refundMoney'],
    ['Refund|ItemFees|RefundCommission', 'referralAndFulfillment'],
    ['Order|ItemFees|FBAPerUnitFulfillmentFee', 'referralAndFulfillment'],
    ['Order|ItemFees|DigitalServicesFee', 'other:Other transaction fees'],
    ['Order|ItemPrice|Shipping', 'other:Shipping credits'],
    ['Order|ItemPrice|ShippingTax', 'aside:tax'],
    ['Order|ItemWithheldTax|MarketplaceFacilitatorVAT-Principal', 'aside:tax'],
    ['Order|Promotion|Shipping', 'promotions'],
    ['Order|Promotion|TaxDiscount', 'aside:tax'],
    ['Chargeback Refund|ItemPrice|Principal', 'other:Chargeback Refund'],
    ['ServiceFee|Cost of Advertising|TransactionTotalAmount', 'adInvoice'],
    ['other-transaction|FBA Inventory Reimbursement|WAREHOUSE_LOST', 'reimbursements'],
    ['other-transaction|other-transaction|StorageRenewalBilling', 'warehouse'],
    ['FBAFees|FBA Inventory Storage Fee|Base fee', 'warehouse'],
    ['other-transaction|other-transaction|Current Reserve Amount', 'aside:reserve'],
    ['other-transaction|other-transaction|Payable to Amazon', 'aside:debt'],
    ['AmazonFees|Moon levy|Base fee', 'other:Moon levy'],
  ])('%s', async (names, measure) => {
    expect((await read(settlementOf('-2,50', `${names}|-2,50`))).sums).toEqual({ [measure]: -2.5 });
  });

  test('a multi-channel order adds no units', async () => {
    const content = settlementOf('0', 'Order|ItemPrice|Principal|0,00|3|Non-Amazon');
    expect((await read(content, { marketplace: 'FR' })).facts).toMatchObject([
      { marketplace: 'FR', values: expect.not.objectContaining({ units: '3' }) },
    ]);
  });

  test('is refused when its rows miss its total', async () => {
    await expect(read(settlementOf('9,00', 'Order|ItemPrice|Principal|5,00|1'))).rejects.toThrow(
      'line 2, column "total-amount": the amounts add up to 5, not to 9',
    );
  });
});
