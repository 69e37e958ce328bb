/** A GraphQL `ID` as the id of a row. Text that can be no row's gives 0, which finds none. */
export const rowId = (id: string): number => (/^[1-9]\d{0,14}$/.test(id) ? Number(id) : 0);
