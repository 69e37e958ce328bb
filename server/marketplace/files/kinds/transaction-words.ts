// The transaction report in English, German, French, Spanish, Italian, Dutch, Japanese, Swedish,
// Polish, Portuguese and Turkish.
import type { Marketplace } from '../../marketplaces.ts';
import { type Names, plainNames } from '../header.ts';

export const textColumns = {
  date: 'date/time|Datum/Uhrzeit|date/heure|fecha y hora|fecha/hora|Data/Ora|datum/tijd|日付/時間|datum/tid|data/godzina|data/hora|tarih/saat',
  type: 'type|Typ|tipo|トランザクションの種類|tip',
  order:
    'order id|Bestellnummer|numéro de la commande|número de pedido|Id. del pedido|Numero ordine|bestelnummer|注文番号|beställnings-id|identyfikator zamówienia|id do pedido|sipariş no',
  sku: 'sku',
  description:
    'description|Beschreibung|descripción|Descrizione|beschrijving|説明|beskrivning|opis|descrição|açıklama',
  quantity: 'quantity|Menge|quantité|cantidad|Quantità|aantal|数量|antal|ilość|quantidade|adet',
  marketplace:
    'marketplace|site de vente|web de Amazon|Amazon 出品サービス|marknadsplats|rynek|mercado|pazar yeri',
  total: 'total|Gesamt|totale|totaal|合計|totalt|suma|toplam',
};

export const amountColumns = {
  sales:
    'product sales|Umsätze|ventes de produits|ventas de productos|Vendite|verkoop van producten|商品売上|försäljning av produkter|sprzedaż produktów|vendas do produto|ürün satışları',
  shipping:
    "shipping credits|postage credits|delivery credits|Gutschrift für Versandkosten|crédits d'expédition|abonos de envío|créditos de envío|Accrediti per le spedizioni|Verzendtegoeden|配送料|fraktkrediter|noty kredytowe za wysyłkę|créditos de remessa|kargo kredileri",
  giftWrap:
    "gift wrap credits|Gutschrift für Geschenkverpackung|crédits sur l'emballage cadeau|crédits d'emballage-cadeau|abonos de envoltorio para regalo|créditos por envoltorio de regalo|Accrediti per confezioni regalo|kredietpunten cadeauverpakking|ギフト包装手数料|krediter för presentinslagning|créditos de embalagem de presente",
  promotions:
    'promotional rebates|Rabatte aus Werbeaktionen|Rabais promotionnels|Total des réductions|devoluciones promocionales|descuentos promocionales|Sconti promozionali|promotiekortingen|プロモーション割引額|kampanjrabatter|rabaty promocyjne|descontos promocionais|promosyon indirimleri',
  points: 'Amazonポイントの費用|Amazon points|cost of points',
  sellingFees:
    'selling fees|Verkaufsgebühren|frais de vente|tarifas de venta|Commissioni di vendita|verkoopkosten|手数料|försäljningsavgifter|opłaty za sprzedaż|tarifas de venda|satış ücretleri',
  fulfilmentFees:
    'fba fees|fulfilment by amazon fees|fulfillment by amazon fees|Gebühren zu Versand durch Amazon|Frais Expédié par Amazon|Frais pour le service Expédié par Amazon|tarifas de Logística de Amazon|tarifas fba|Costi del servizio Logistica di Amazon|fba-vergoedingen|FBA 手数料|fba-avgifter|opłaty za fba|taxas fba|Amazon Lojistik ücretleri',
  otherFees:
    'other transaction fees|Andere Transaktionsgebühren|autres frais de transaction|tarifas de otras transacciones|tarifas de otra transacción|Altri costi relativi alle transazioni|overige transactiekosten|トランザクションに関するその他の手数料|övriga transaktionsavgifter|inne opłaty transakcyjne|taxas de outras transações|diğer işlem ücretleri',
  other: 'other|Andere|autre|autres|otro|Altro|overige|その他|Övrigt|inne|outro|diğer',
};

// These patterns are for plain text: lower case, without accents or spaces.

/** Amazon's own summary lists regulatory fees and low value goods under tax: buyers pay them. */
export const taxColumn =
  /tax(?!as)|steuer|impuesto|impost[ao]|trattenutaiva|belasting|税|moms|skatt|podat|vergi|^t[cd]s|gst|^vat|regulatoryfee|tarifareglamentaria|lowvaluegoods/;

/** Columns that may hold digits but never money: the settlement's number and the buyer's address. */
export const neverAnAmount =
  /settlement|abrechnungsn|versement|identifi|identyfi|numeropagamento|deliquida|schikking|reglering|kesim|決済番号|post(?:al|leit|adres|a?kod)|perpost|poczt|^cap|郵便|^order(?:city|state)|model|formulario|徴収型/;

export type TransactionType =
  'order' | 'refund' | 'adjustment' | 'inventoryFee' | 'transfer' | 'debt';

const typeNames: Record<TransactionType, Names> = {
  order: 'Order|Bestellung|Commande|Pedido|Ordine|Bestelling|注文|Beställning|Zamówienie|Sipariş',
  refund:
    'Refund|Erstattung|Remboursement|Reembolso|Rimborso|Terugbetaling|返金|Återbetalning|Återbäring|Zwrot kosztów|Zwrot|Para İadesi|İade',
  adjustment:
    'Adjustment|Anpassung|Ajustement|Ajuste|Modifica|Rettifica|Aanpassing|調整|Justering|Korekta|Düzeltme',
  inventoryFee:
    'FBA Inventory Fee|Fulfilment by Amazon inventory fee|Versand durch Amazon Lagergebühr|Frais de stock Expédié par Amazon|Tarifas de inventario de Logística de Amazon|Tarifa de inventario FBA|Costo di stoccaggio Logistica di Amazon|FBA 在庫関連の手数料',
  transfer:
    'Transfer|Übertrag|Transfert|Transferir|Trasferir|Transferencia|Trasferimento|Overboeking|Overdracht|振込み|振込|Överföring|Przelew',
  debt: 'Debt|Verbindlichkeit|Solde négatif|Dette|Saldo descubierto|Saldo negativo|Deuda|Debito|Schuld|Negatief saldo|マイナス残高|Skuld|Dług|Borç',
};

export const transactionTypes = new Map(
  Object.entries(typeNames).flatMap(([type, names]) =>
    plainNames(names).map((name) => [name, type as TransactionType]),
  ),
);

/** Types that rightly have product sales without being an order or a refund. */
export const otherSale = /liquid|chargeback|guarantee|garant|retro|contracargo|清算/;

/** A column that only one marketplace's report has. */
export const ownColumns: [Names, Marketplace][] = [
  ['Datum/Uhrzeit', 'DE'],
  ['numéro de versement', 'FR'],
  ['Identifiant du paiement', 'BE'],
  ['fecha y hora', 'ES'],
  ['fecha/hora', 'MX'],
  ['Data/Ora', 'IT'],
  ['datum/tijd', 'NL'],
  ['日付/時間', 'JP'],
  ['datum/tid', 'SE'],
  ['data/godzina', 'PL'],
  ['data/hora', 'BR'],
  ['tarih/saat', 'TR'],
  ['low value goods', 'AU'],
];
