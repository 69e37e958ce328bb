// The vocabulary of a hit, from collecting to storage. In these four groups '' means unknown.

export interface Page {
  host: string;
  path: string;
  /** The site's own id for the page. */
  outsideId: string;
  type: string;
}

export interface Origin {
  referrer: string;
  source: string;
  medium: string;
  campaign: string;
  term: string;
  content: string;
}

export const channels = ['direct', 'search', 'social', 'email', 'paid', 'ai', 'referral'] as const;
export type Channel = (typeof channels)[number];

export const devices = ['desktop', 'tablet', 'mobile', 'other'] as const;
export type Device = (typeof devices)[number];

export interface Agent {
  device: Device;
  browser: string;
  browserVersion: string;
  platform: string;
}

export interface Place {
  continentCode: string;
  countryCode: string;
  state: string;
  city: string;
}

export type EventProperties = Record<string, string | number | boolean>;

export interface ArrivedEvent {
  key: string;
  at: number;
  name: string;
  properties: EventProperties;
}

export const vitalNames = ['lcp', 'inp', 'cls'] as const;
export type VitalName = (typeof vitalNames)[number];

/** Whole numbers: `lcp` and `inp` in milliseconds, `cls` times `CLS_SCALE`. Null if not measured. */
export type Vitals = Record<VitalName, number | null>;
export const CLS_SCALE = 10_000;

/** A validated, enriched hit, as the inbox keeps it. It holds no IP and no raw user agent. */
export interface Arrival {
  key: string;
  visitor: string;
  /** Near midnight, a cookieless visitor's hash under the salt of the day next door. */
  adjacentVisitor?: string;
  at: number;
  /** Null for a log line, whose time on page is the gap to the session's next hit. */
  timeOnPage: number | null;
  page: Page;
  origin: Origin;
  agent: Agent;
  place: Place;
  query?: string;
  fragment?: string;
  events?: ArrivedEvent[];
  vitals?: Vitals;
  /** Goals that the browser saw completed. Any repeat of the hit can add some. */
  goalIds?: number[];
  /** Goals that opening the page completes. They count only with the hit's first arrival. */
  landingGoalIds?: number[];
}
