const RUNS = 7;

export interface Timed<Answer> {
  answer: Answer;
  milliseconds: number;
}

/** The median of several runs, after one that warms up and gives the answer. */
export async function timed<Answer>(ask: () => Promise<Answer>): Promise<Timed<Answer>> {
  const answer = await ask();
  const times: number[] = [];
  while (times.length < RUNS) {
    const began = performance.now();
    await ask();
    times.push(performance.now() - began);
  }
  return { answer, milliseconds: times.sort((a, b) => a - b)[RUNS >> 1] ?? NaN };
}

export const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
