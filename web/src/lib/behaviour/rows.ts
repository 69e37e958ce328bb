export const FIRST_ROWS = 10;
const MOST_ROWS = 1000;

export const moreRows = (shown: number): number => Math.min(shown * 4, MOST_ROWS);
