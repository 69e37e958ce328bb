import { limitExceeded, type Refusal } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';

/** Why a valid hit is not counted. */
export const dropReasons = {
  BOT: 'The user agent is a crawler, a script or a headless browser.',
  REFERRER_SPAM: 'The referrer is a known spammer.',
  BLOCKED_IP: 'The address is in one of the blocked ranges.',
  FOREIGN_HOST: "The page is not on one of the site's hosts.",
  EXCLUDED_PATH: 'The path is excluded.',
  DO_NOT_TRACK: 'The browser sent Do Not Track, and the site respects it.',
  GLOBAL_PRIVACY_CONTROL: 'The browser sent Global Privacy Control, and the site respects it.',
  TOO_MANY_EVENTS: `Counts events, not hits: their hit had ${limits.storedEventsPerHit} already, and is kept.`,
};

export type DropReason = keyof typeof dropReasons;

export const tooManyEvents = (field?: string[]): Refusal =>
  limitExceeded(
    `A hit holds at most ${limits.storedEventsPerHit} events. Record a new hit.`,
    field,
  );
