/** Values for a form to bind to. Inside `$derived`, they start afresh from what was last saved. */
export function draft<Values extends object>(saved: Values): Values {
  const values = $state({ ...saved });
  return values;
}

/** The entries of a list that is typed one to a line. */
export const linesOf = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
