export type QuickWins = object;

export function createQuickWins(_dependencies: object): QuickWins {
  return {};
}
