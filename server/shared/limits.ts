import { DAY, MINUTE, SECOND } from './clock.ts';

const KIB = 1024;
const MIB = 1024 * KIB;

/** Every stated limit. docs/limits.md says what happens past each. */
export const limits = {
  collectBodyBytes: 64 * KIB,
  collectBatchHits: 100,
  recordBatchHits: 1000,
  urlLength: 2048,
  idLength: 64,
  labelLength: 255,
  userAgentLength: 1024,
  timeOnPage: DAY,
  clockSkew: 5 * MINUTE,
  browserAge: 7 * DAY,
  eventsPerHit: 20,
  /** Over all requests that name the hit: one every six seconds of a working day. */
  storedEventsPerHit: 5000,
  goalsPerHit: 50,
  eventNameLength: 120,
  eventProperties: 30,
  eventPropertyNameLength: 64,
  eventPropertyValueLength: 500,
  vitalTime: DAY,
  layoutShift: 1000,
  /** Hits in memory that wait for their commit. */
  uncommittedHits: 10_000,
  /** Hits of one site that wait in the inbox. */
  backlogHits: 500_000,
  /** A report waits for the projector this long, and only for a backlog up to this size. */
  catchUpTime: 10 * SECOND,
  catchUpHits: 100_000,
  /** How long the work of a node that has died waits for another. */
  leaseTime: 5 * SECOND,
  siteListEntries: 200,
  selectorLength: 1000,
  bounceThreshold: 30 * MINUTE,
  retentionMonths: 1200,
  snoozeDays: 365,
  quickWinRuleTime: MINUTE,
  lineItems: 1000,
  /** Of one cart: a visitor's updates between two orders. */
  cartUpdates: 1000,
  cartHistoryBytes: 4 * MIB,
  quantity: 1_000_000,
  /** Keeps sums of minor units exact in a double. */
  amount: 100_000_000_000,
  webhookBodyBytes: 4 * MIB,
  logLineBytes: 64 * KIB,
  dumpValueBytes: 64 * KIB,
  importUploadBytes: 2048 * MIB,
  importUploadFiles: 50,
  sellerFileWholeBytes: 256 * MIB,
  sellerWorkbookBytes: 64 * MIB,
  sellerFileRowBytes: MIB,
  sellerFileRows: 5_000_000,
  sellerArchiveFiles: 500,
  sellerUploadBytes: 1024 * MIB,
  marketplaceFacts: 5000,
  marketplaceProducts: 5000,
  marketplaceFeeRows: 500,
  /** Figures of single products over all reports of a request. */
  marketplaceCells: 500_000,
  marketplaceStatements: 200,

  emailReports: 20,
  emailRecipients: 100,
  emailTestsPerHour: 20,
  emailAttempts: 8,
  emailLogAge: 90 * DAY,
  telemetryTime: 10 * SECOND,
  telemetryAnswerBytes: 64 * KIB,

  passwordLength: 256,
  /** Passwords that wait for their turn to be hashed. */
  waitingPasswords: 16,
  signInWindow: 15 * MINUTE,
  signInFailuresPerAccount: 10,
  signInFailuresPerAddress: 30,
  signInLifetime: 30 * DAY,
  invitationLifetime: 7 * DAY,
  passwordResetLifetime: DAY,

  graphqlBodyBytes: 4 * MIB,
  queryLength: 256 * KIB,
  queryTokens: 5000,
  queryDepth: 12,
  queryAliases: 50,
  /** How often a query may select the same field of the same object. */
  queryRepeats: 25,
  /** Nesting of brackets in a query, and of a variable. */
  valueDepth: 64,
  queryCost: 100_000,
  errorMessageLength: 1000,
  statementsPerRequest: 40,
  pageSize: 100,
  rows: 10_000,
  exportRows: 100_000,
  segments: 100,
  segmentFilterLength: 16 * KIB,
  funnels: 100,
  funnelSteps: 8,
  funnelWindow: 90 * DAY,
  journeyDepth: 6,
  journeyPaths: 500,
  cohorts: 100,
  queryShapes: 500,
  buckets: 2000,
  /** Buckets over all series of a request. */
  seriesRows: 100_000,
  dimensions: 5,
  filterConditions: 200,
  queryTime: 30 * SECOND,
  queryMemoryBytes: 1024 * MIB,
  waitingQueries: 200,
  /** What running requests get once the server is told to stop. */
  closingTime: 10 * SECOND,
  subscriptionsPerCaller: 100,
  /** Yoga pings every 12 seconds, so only a stream that nobody reads is silent for this long. */
  stalledStreamTime: MINUTE,
};

export type Limits = typeof limits;
