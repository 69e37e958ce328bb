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
  return { parts: strings.flatMap((text, index) => [text, ...(fragments[index]?.parts ?? [])]) };
}

export const parameter = (type: string, value: ParameterValue): Sql => ({
  parts: [{ type, value }],
});

/** SQL that the program itself wrote, such as a column's name. */
export const raw = (text: string): Sql => ({ parts: [text] });

export function join(fragments: readonly Sql[], separator = ', '): Sql {
  return {
    parts: fragments.flatMap(({ parts }, index) => (index ? [separator, ...parts] : parts)),
  };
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

function literal(value: ParameterValue): string {
  if (typeof value === 'number') return String(value);
  if (typeof value === 'string') return `'${value.replace(/['\\]/g, '\\$&')}'`;
  return `[${value.map(literal).join(', ')}]`;
}

/** The statement with its values written out, for a person to read. Footfall never runs this. */
export const withValues = ({ parts }: Sql): string =>
  parts.map((part) => (typeof part === 'string' ? part : literal(part.value))).join('');
