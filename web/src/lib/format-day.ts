import { locale } from '$lib/format';

const days = new Intl.DateTimeFormat(locale, { dateStyle: 'medium' });

/** The day of an instant, on the reader's own clock. */
export const formatDay = (instant: string): string => days.format(new Date(instant));

const moments = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'short' });

export const formatMoment = (instant: string): string => moments.format(new Date(instant));

const months = new Intl.DateTimeFormat(locale, { month: 'long', year: 'numeric', timeZone: 'UTC' });

/** Takes a month as the API spells it, such as `2025-01`. */
export const formatMonth = (month: string): string => months.format(new Date(month));

export const formatZone = (zone: string): string => zone.replaceAll('_', ' ');
