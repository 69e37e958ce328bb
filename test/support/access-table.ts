// Who may use each field of the schema. Every feature has a file in `test/access-table/`.

/**
 * `member` is a signed-in viewer, and `outsider` holds the admin key of another site. `link` shares
 * all tabs but sales and locks nothing; `lockedLink` shares all tabs under a locked filter.
 */
export const everyone = [
  'anonymous',
  'outsider',
  'ingest',
  'link',
  'lockedLink',
  'viewer',
  'salesViewer',
  'marketplaceViewer',
  'member',
  'analyst',
  'admin',
  'owner',
];
export const authenticated = everyone.filter((caller) => caller !== 'anonymous');
export const owners = ['owner'];
export const admins = ['admin', ...owners];
export const analysts = ['analyst', ...admins];
export const insiders = ['viewer', 'salesViewer', 'marketplaceViewer', 'member', ...analysts];
export const links = ['link', 'lockedLink'];
export const readers = [...links, ...insiders];
/** For reports on the whole site that take no filter. */
export const unfiltered = ['link', ...insiders];

export interface Fixture {
  server;
  site;
  /** A day with hits. It is the default for every `Date`. */
  day: string;
  /** The user behind the caller `member`. */
  member;
}

export interface AccessTable {
  /** Who, a type, and its fields. All who can get hold of the type are checked against it. */
  rows: [callers: string[], type: string, fields: string][];
  /** Stores what it takes for the fields to return something. */
  prepare?(fixture: Fixture): Promise<unknown>;
  /** By `Type.field`, where the arguments derived from the schema will not do. Called per request. */
  args?: Record<string, (fixture: Fixture & { caller: string }) => object | Promise<object>>;
  /** Types that no fixture can make appear. */
  absent?: string[];
}
