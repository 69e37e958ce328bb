import { setFlagsFromString } from 'node:v8';

let holders = 0;

/**
 * V8 lets the heap grow to four times what is in use, which for a million rows is 450 MB of
 * garbage. Collecting it sooner slows everything, so that lasts only while such work runs.
 */
export async function withSmallHeap<Result>(work: () => Promise<Result>): Promise<Result> {
  if (holders++ === 0) setFlagsFromString('--heap-growing-percent=30');
  try {
    return await work();
  } finally {
    // Zero leaves the choice to V8 again.
    if (--holders === 0) setFlagsFromString('--heap-growing-percent=0');
  }
}
