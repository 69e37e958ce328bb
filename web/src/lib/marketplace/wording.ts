import type { MarketplaceSource } from '$lib/generated/graphql';

/** `AD_INVOICES` reads "Ad invoices". */
export const inWords = (key: string): string =>
  key.charAt(0) + key.slice(1).toLowerCase().replaceAll('_', ' ');

const sources: Partial<Record<MarketplaceSource, string>> = {
  ADS: 'Ads report',
  TRANSACTIONS: 'Transaction report',
  SETTLEMENT: 'Settlement report',
  ALL_ORDERS: 'All Orders report',
  PARTNER: 'Partner API',
};

export const sourceName = (source: MarketplaceSource): string => sources[source] ?? inWords(source);

interface Product {
  id: string;
  title?: string | null;
  skus: string[];
}

export const productName = ({ id, title }: Product): string => title ?? id;

export const productCodes = ({ id, skus }: Product): string =>
  [...new Set([id, ...skus])].join(' · ');

export const productHint = (product: Product): string =>
  [product.title, productCodes(product)].filter(Boolean).join('\n');
