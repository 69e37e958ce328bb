/** The row id that a GraphQL `ID` names. Other text becomes 0, which no row has. */
export const rowId = (id: string): number => (/^\d{1,9}$/.test(id) ? Number(id) : 0);
