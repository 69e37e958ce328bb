type Choice = { value: string };

/** The choice that a parameter of the link names, or else the first. It adds to `problems` why. */
export function chosenIn<Choices extends readonly [Choice, ...Choice[]]>(
  params: URLSearchParams,
  name: string,
  choices: Choices,
  problems: string[],
): Choices[number] {
  const text = params.get(name);
  const named = choices.find(({ value }) => value === text);
  if (text !== null && !named)
    problems.push(`“${text}” in this link is not valid. It is left out.`);
  return named ?? choices[0];
}
