type Scalar = string | number;
export type ParameterValue = Scalar | readonly ParameterValue[];

interface Parameter {
  type: string;
  value: ParameterValue;
}

/** ClickHouse SQL in which every value from outside is a bound parameter. */
export interface Sql {
  readonly parts: readonly (string | Parameter)[];
}

/** Only other fragments can be spliced in, so text can never become SQL by accident. */
export function sql(strings: TemplateStringsArray, ...fragments: Sql[]): Sql {
  // Loops, because `flatMap` was a report's largest cost outside ClickHouse.
  const parts: Sql['parts'][number][] = [];
  for (const [index, text] of strings.entries()) {
    parts.push(text);
    for (const part of fragments[index]?.parts ?? []) parts.push(part);
  }
  return { parts };
}

export const parameter = (type: string, value: ParameterValue): Sql => ({
  parts: [{ type, value }],
});

/** SQL that the program itself wrote, such as a column's name. */
export const raw = (text: string): Sql => ({ parts: [text] });

export function join(fragments: readonly Sql[], separator = ', '): Sql {
  const parts: Sql['parts'][number][] = [];
  for (const [index, fragment] of fragments.entries()) {
    if (index > 0) parts.push(separator);
    for (const part of fragment.parts) parts.push(part);
  }
  return { parts };
}

export const allOf = (conditions: readonly Sql[]): Sql =>
  conditions.length > 0 ? sql`(${join(conditions, ' AND ')})` : sql`true`;

export const anyOf = (conditions: readonly Sql[]): Sql =>
  conditions.length > 0 ? sql`(${join(conditions, ' OR ')})` : sql`false`;

export interface RenderedSql {
  text: string;
  parameters: Record<string, ParameterValue>;
}

/** Equal values share a name, so that ClickHouse sees repeated expressions as the same. */
export function render({ parts }: Sql): RenderedSql {
  const names = new Map<string, string>();
  const parameters: Record<string, ParameterValue> = {};
  const pieces = parts.map((part) => {
    if (typeof part === 'string') return part;
    const identity = JSON.stringify(part);
    const name = names.get(identity) ?? `p${names.size}`;
    names.set(identity, name);
    parameters[name] = part.value;
    return `{${name}:${part.type}}`;
  });
  return { text: pieces.join(''), parameters };
}

/** For the places that take no parameter, such as the definition of a table. */
export function literal(value: ParameterValue): string {
  if (typeof value === 'number') return String(value);
  if (typeof value === 'string') return `'${value.replace(/['\\]/g, '\\$&')}'`;
  return `[${value.map(literal).join(', ')}]`;
}

/** The statement with its values written out, for a person to read. Footfall never runs this. */
export const withValues = ({ parts }: Sql): string =>
  parts.map((part) => (typeof part === 'string' ? part : literal(part.value))).join('');

const escapes: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r', '\\': '\\\\' };

/** A value as ClickHouse reads a parameter: a field of its tab-separated format. */
export const parameterText = (value: ParameterValue): string =>
  typeof value === 'string'
    ? value.replace(/[\t\n\r\\]/g, (character) => escapes[character] ?? character)
    : literal(value);

/** Binds each list of over about `maxBytes` in pieces, which the statement joins again. */
export function splitLongLists({ parts }: Sql, maxBytes: number): Sql {
  function piecesOf({ type, value }: Parameter): Sql[] {
    const isLong = typeof value === 'object' && Buffer.byteLength(literal(value)) > maxBytes;
    if (!isLong || value.length < 2) return [parameter(type, value)];
    const halves = [value.slice(0, value.length >> 1), value.slice(value.length >> 1)];
    return halves.flatMap((half) => piecesOf({ type, value: half }));
  }
  return {
    parts: parts.flatMap((part) => {
      const pieces = typeof part === 'string' ? [] : piecesOf(part);
      return pieces.length > 1 ? sql`arrayConcat(${join(pieces)})`.parts : [part];
    }),
  };
}

export const quoteName = (name: string): string => `\`${name.replace(/[`\\]/g, '\\$&')}\``;

/** Reads an answer in the format JSONEachRow. */
export function parseRows<Row>(text: string): Row[] {
  const lines = text.trimEnd();
  return lines ? (JSON.parse(`[${lines.replaceAll('\n', ',')}]`) as Row[]) : [];
}
