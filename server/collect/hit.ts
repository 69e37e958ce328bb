import { z } from 'zod';
import { limits } from '../shared/limits.ts';
import { CLS_SCALE } from '../shared/traffic.ts';
import { text } from '../shared/validate.ts';

const id = text(limits.idLength).min(1);
const label = z.union([text(limits.labelLength), z.int().transform(String)], {
  error: `Must be text of at most ${limits.labelLength} characters`,
});
// Anyone can post to /collect, and must not be able to rewrite a site's past.
export const milliseconds = z.number().min(0).max(limits.browserAge).transform(Math.round);

const pageUrl = text(limits.urlLength).transform((input, context) => {
  const url = URL.parse(input);
  if (url?.protocol === 'https:' || url?.protocol === 'http:') return url;
  context.addIssue({ code: 'custom', message: 'Must be a whole http or https URL' });
  return z.NEVER;
});

const properties = z
  .record(
    text(limits.eventPropertyNameLength).min(1),
    z.union([text(limits.eventPropertyValueLength), z.number(), z.boolean()], {
      error: `Must be a number, a boolean or text of at most ${limits.eventPropertyValueLength} characters`,
    }),
  )
  .refine((record) => Object.keys(record).length <= limits.eventProperties, {
    error: `An event has at most ${limits.eventProperties} properties`,
  });

const event = { id, name: text(limits.eventNameLength).min(1), properties: properties.nullish() };

export const serverEvent = z.object({ ...event, at: z.date().nullish() });

const vital = (max: number, scale = 1) =>
  z
    .number()
    .min(0)
    .max(max)
    .nullish()
    .transform((value) => (value == null ? null : Math.round(value * scale)));

const vitals = z.object({
  lcp: vital(limits.vitalTime),
  inp: vital(limits.vitalTime),
  cls: vital(limits.layoutShift, CLS_SCALE),
});

const common = {
  id,
  url: pageUrl,
  visitor: id.nullish(),
  // Only its host is kept, so a long one is no reason to lose the hit.
  referrer: z.string().nullish(),
  timeOnPage: z.number().min(0).max(limits.timeOnPage).transform(Math.round).nullish(),
  pageId: label.nullish(),
  pageType: label.nullish(),
  vitals: vitals.nullish(),
};

/** What `/collect` takes. A browser's clock cannot be trusted, so it sends ages and not times. */
export const browserHit = z.object({
  site: text(limits.labelLength),
  ...common,
  age: milliseconds.nullish(),
  /** Checked apart, so that a bad one does not cost the hit. */
  cart: z.unknown().optional(),
  touch: z.boolean().nullish(),
  goals: z
    .array(
      z.union(
        [
          z.int(),
          z
            .string()
            .regex(/^\d{1,9}$/)
            .transform(Number),
        ],
        { error: 'Must be the id of a goal' },
      ),
    )
    .max(limits.goalsPerHit)
    .nullish(),
  events: z
    .array(z.object({ ...event, age: milliseconds.nullish() }))
    .max(limits.eventsPerHit)
    .nullish(),
});

/** What `hitsRecord` takes. */
export const serverHit = z.object({
  ...common,
  at: z.date().nullish(),
  ip: z.string().nullish(),
  userAgent: z.string().nullish(),
  events: z.array(serverEvent).max(limits.eventsPerHit).nullish(),
});
