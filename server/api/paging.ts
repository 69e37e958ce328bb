import { resolveOffsetConnection } from '@pothos/plugin-relay';
import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';

export interface PageArguments {
  first?: number | null | undefined;
  last?: number | null | undefined;
  after?: string | null | undefined;
  before?: string | null | undefined;
}

interface Paging<Column> {
  cursor: Column;
  defaultSize: number;
  maxSize: (page: PageArguments) => number;
}

function checkPage(page: PageArguments, cursorFormat: RegExp, maxSize = limits.pageSize): void {
  for (const name of ['first', 'last'] as const) {
    const size = page[name] ?? 0;
    if (size < 0) throw badInput(`${name} cannot be negative.`, [name]);
    if (size > maxSize) {
      throw limitExceeded(`${name} is ${size}; a page holds at most ${maxSize}.`, [name]);
    }
  }
  for (const name of ['after', 'before'] as const) {
    const cursor = page[name];
    if (cursor && !cursorFormat.test(Buffer.from(cursor, 'base64').toString())) {
      throw badInput(`${name} is not a cursor from this list.`, [name]);
    }
  }
}

/**
 * Options to spread into a Prisma connection. Pothos on its own cuts an oversized page without a
 * word, and hands a foreign cursor to the database. `cursorFormat` is its cursor before base64.
 */
function paged<Column>(cursor: Column, cursorFormat: RegExp): Paging<Column> {
  return {
    cursor,
    defaultSize: limits.pageSize,
    maxSize(page) {
      checkPage(page, cursorFormat);
      return limits.pageSize;
    },
  };
}

export const pagedById = paged<'id'>('id', /^GPC:N:\d{1,15}$/);

export const pagedByText = <Column extends string>(column: Column): Paging<Column> =>
  paged(column, /^GPC:S:\P{Cc}*$/u);

/** The cursors are those of Pothos's offset and array connections. */
export function checkOffsetPage(page: PageArguments, maxSize?: number): void {
  checkPage(page, /^OffsetConnection:\d{1,9}$/, maxSize);
}

/** For a list in an order that a Prisma cursor cannot follow, such as by a column with nulls. */
export function pageByOffset<Item>(
  page: PageArguments,
  read: (window: { skip: number; take: number }) => Promise<Item[]>,
): ReturnType<typeof resolveOffsetConnection<Item, Promise<Item[]>>> {
  checkOffsetPage(page);
  if (page.last != null && !page.before) throw badInput('last needs before here.', ['last']);
  const sizes = { defaultSize: limits.pageSize, maxSize: limits.pageSize };
  return resolveOffsetConnection({ args: page, ...sizes }, ({ offset, limit }) =>
    read({ skip: offset, take: limit }),
  );
}
