import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';

interface PageArguments {
  first?: number | null | undefined;
  last?: number | null | undefined;
  after?: string | null | undefined;
  before?: string | null | undefined;
}

/** How Pothos writes the cursor of a row with an integer id, before base64. */
const ID_CURSOR = /^GPC:N:\d{1,15}$/;

function checkPage(page: PageArguments): void {
  for (const name of ['first', 'last'] as const) {
    const size = page[name] ?? 0;
    if (size < 0) throw badInput(`${name} cannot be negative.`, [name]);
    if (size > limits.pageSize) {
      throw limitExceeded(`${name} is ${size}; a page holds at most ${limits.pageSize}.`, [name]);
    }
  }
  for (const name of ['after', 'before'] as const) {
    const cursor = page[name];
    if (cursor && !ID_CURSOR.test(Buffer.from(cursor, 'base64').toString())) {
      throw badInput(`${name} is not a cursor from this list.`, [name]);
    }
  }
}

/**
 * Spread into the options of a Prisma connection. Pothos on its own cuts an oversized page without
 * a word, and hands a foreign cursor to the database.
 */
export const pagedById = {
  cursor: 'id',
  defaultSize: limits.pageSize,
  maxSize(page: PageArguments): number {
    checkPage(page);
    return limits.pageSize;
  },
} as const;
