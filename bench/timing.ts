const RUNS = 7;
/** A slow question is repeated less often. */
const PATIENCE_MS = 4000;

export interface Timed<Answer> {
  answer: Answer;
  milliseconds: number;
}

/** The median of several runs, after one that warms up and gives the answer. */
export async function timed<Answer>(ask: () => Promise<Answer>): Promise<Timed<Answer>> {
  const answer = await ask();
  const times: number[] = [];
  const deadline = performance.now() + PATIENCE_MS;
  while (times.length < RUNS && performance.now() < deadline) {
    const began = performance.now();
    await ask();
    times.push(performance.now() - began);
  }
  return { answer, milliseconds: times.sort((a, b) => a - b)[(times.length - 1) >> 1] ?? NaN };
}

export const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
