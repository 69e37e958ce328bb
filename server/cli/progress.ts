import { Presets, SingleBar } from 'cli-progress';
import { SECOND } from '../shared/clock.ts';

/** Reports how much is done, and of how much. A total of 0 is an unknown one, such as a pipe's. */
export type ShowProgress = (done: number, total: number) => void;

const PLAIN_INTERVAL = 10 * SECOND;

function createBar(hasTotal: boolean): SingleBar {
  const share = `${process.stderr.isTTY ? '{bar} ' : ''}{percentage}%, {eta_formatted} left`;
  return new SingleBar(
    {
      stream: process.stderr,
      format: `${hasTotal ? share : '{duration_formatted}'}  {label}`,
      barsize: 24,
      etaBuffer: 2000,
      clearOnComplete: process.stderr.isTTY,
      // Cuts long lines instead of changing a terminal mode, which Ctrl-C would leave changed.
      linewrap: true,
      noTTYOutput: true,
      notTTYSchedule: PLAIN_INTERVAL,
    },
    Presets.shades_classic,
  );
}

/**
 * Shows the progress of `work` on stderr: a bar that is cleared at the end, or without a terminal
 * a plain line every ten seconds. Quick work shows nothing.
 */
export async function withProgress<Result>(
  label: string,
  work: (show: ShowProgress) => Promise<Result>,
): Promise<Result> {
  const showFrom = performance.now() + (process.stderr.isTTY ? SECOND / 4 : PLAIN_INTERVAL);
  let bar: SingleBar | undefined;
  try {
    return await work((done, total) => {
      if (bar) return bar.update(done);
      if (performance.now() < showFrom) return;
      bar = createBar(total > 0);
      bar.start(total, done, { label });
    });
  } finally {
    bar?.stop();
  }
}
