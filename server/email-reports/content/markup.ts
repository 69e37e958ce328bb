import { escapeUTF8 } from 'entities/escape';

export interface Markup {
  readonly source: string;
}

type Part = string | number | Markup | Markup[] | undefined;

function sourceOf(part: Part = ''): string {
  if (Array.isArray(part)) return part.map(sourceOf).join('');
  return typeof part === 'object' ? part.source : escapeUTF8(String(part));
}

/** HTML in which whatever is spliced in is text, unless it was made here too. */
export const markup = (strings: TemplateStringsArray, ...parts: Part[]): Markup => ({
  source: strings.map((string, index) => string + sourceOf(parts[index])).join(''),
});
