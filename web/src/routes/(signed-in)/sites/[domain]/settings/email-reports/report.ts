import { locale } from '$lib/format';
import type { EmailBlock, EmailFrequency, EmailReportsQuery } from '$lib/generated/graphql';

export type Report = NonNullable<EmailReportsQuery['site']>['emailReports'][number];

export const frequencies: Record<EmailFrequency, string> = {
  DAILY: 'Every day',
  WEEKLY: 'Every Monday',
  MONTHLY: 'On the 1st of each month',
};

export const blockLabels: Record<EmailBlock, string> = {
  SUMMARY: 'Summary',
  CHART: 'Visitors chart',
  PAGES: 'Top pages',
  REFERRERS: 'Referrers',
  CAMPAIGNS: 'Campaigns',
  COUNTRIES: 'Countries',
  DEVICES: 'Devices',
  GOALS: 'Goals',
  SALES: 'Sales',
  PRODUCTS: 'Top products',
};

const times = new Intl.DateTimeFormat(locale, { timeStyle: 'short', timeZone: 'UTC' });

export const formatHour = (hour: number): string => times.format(Date.UTC(2000, 0, 1, hour));
