import fc from 'fast-check';

const escaped = (text) => text.replace(/[!*\\]/g, '\\$&');

/** Whether any of `values` fits a plain match and none fits a `!` one. Null fits nothing. */
export function passesMatches(values, matches, normalise = (text) => text) {
  function fits(match) {
    const [, body, star] = /^((?:\\.|[^\\])*?)(\*?)$/s.exec(match);
    const text = normalise(body.replace(/\\(.)/gs, '$1'), star !== '');
    return values.some((it) => it !== null && (star ? it.startsWith(text) : it === text));
  }
  const wanted = matches.filter((match) => !match.startsWith('!'));
  const unwanted = matches.filter((match) => match.startsWith('!')).map((it) => it.slice(1));
  return (wanted.length === 0 || wanted.some(fits)) && !unwanted.some(fits);
}

/** Lists of matches made of these texts, whole or as a prefix, plain or negated. */
export function matchesOf(texts) {
  const text = fc.constantFrom(...new Set(texts.filter((it) => it !== null)));
  const prefix = fc.tuple(text, fc.nat(6)).map(([it, end]) => `${escaped(it.slice(0, end))}*`);
  const match = fc.tuple(fc.constantFrom('', '!'), fc.oneof(text.map(escaped), prefix));
  return fc.array(
    match.map((parts) => parts.join('')),
    { minLength: 1, maxLength: 3 },
  );
}
