import { currencyIn, Places } from '../places.ts';
import { type Layout, textOf } from '../sheet.ts';

const columns = {
  parent:
    '(Parent) ASIN|(Übergeordnete) ASIN|ASIN (parent)|ASIN (principal)|ASIN (padre)|（親）ASIN',
  asin: '(Child) ASIN|(Untergeordnete) ASIN|ASIN (child)|ASIN (enfant)|ASIN (secundario)|ASIN (figlio)|（子）ASIN',
  sku: 'SKU',
  title: 'Title|Titel|Titre|Título|Titolo|タイトル|商品名',
  sales: 'Ordered Product Sales|Umsatz durch bestellte Produkte|注文商品の売上額|注文商品売上',
};

/** It has no dates, so it only says which products belong together. */
export const businessReport: Layout = {
  kind: 'BUSINESS_REPORT',
  recognises: (header) => header.has(columns.parent, columns.asin),

  open(sheet, output) {
    const at = sheet.columns(columns);
    const places = new Places(sheet);
    const currency = sheet.sample.map((row) => currencyIn(textOf(row, at.sales))).find(Boolean);
    output.note('A business report has no dates, so only its parents, ASINs and SKUs are used.');

    return {
      read(row) {
        output.product(places.of(row, currency), {
          sku: sheet.sku(row, at.sku),
          asin: sheet.asin(row, at.asin),
          parentAsin: sheet.asin(row, at.parent),
          title: textOf(row, at.title),
        });
      },
    };
  },
};
