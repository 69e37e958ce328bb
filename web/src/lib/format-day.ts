import { locale } from '$lib/format';

const days = new Intl.DateTimeFormat(locale, { dateStyle: 'medium' });

/** The day of an instant, on the reader's own clock. */
export const formatDay = (instant: string): string => days.format(new Date(instant));

const moments = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'short' });

export const formatMoment = (instant: string): string => moments.format(new Date(instant));
