import { setTimeout } from 'node:timers/promises';
import { SECOND } from '../../server/shared/clock.ts';
import { floodCollect, tableOf } from '../flood.ts';
import { panels } from '../panels.ts';
import { askFootfall, questionsOf, type Question } from '../questions.ts';
import type { Section } from '../section.ts';
import { peakMegabytes, withServer, type Server } from '../servers.ts';

const IDLE = 5 * SECOND;

/** Opens the whole dashboard again and again. Returns how many panels were answered. */
async function askUntil(stop: AbortSignal, server: Server, questions: Question[]): Promise<number> {
  let answered = 0;
  while (!stop.aborted) {
    answered += (await Promise.all(questions.map((it) => askFootfall(server, it)))).length;
  }
  return answered;
}

/** `/collect` alone, and then while year-long reports run without a pause; and the memory of both. */
export const mixedSection: Section = ({ directory, dataSet: { end }, seconds }) =>
  withServer(directory, async (server) => {
    await setTimeout(IDLE);
    const idleMegabytes = peakMegabytes(server);
    const { result: alone } = await floodCollect(server, seconds / 2);

    const stop = new AbortController();
    const ofAYear = questionsOf(panels, end).filter(({ days }) => days === 365);
    const [{ result: mixed }, reportsBesideCollect] = await Promise.all([
      floodCollect(server, seconds / 2).finally(() => stop.abort()),
      askUntil(stop.signal, server, ofAYear),
    ]);
    return {
      table: tableOf({ alone, 'with reports': mixed }),
      figures: {
        mixedP99Ratio: mixed.latency.p99 / alone.latency.p99,
        reportsBesideCollect,
        idleMegabytes,
        loadedMegabytes: peakMegabytes(server),
      },
    };
  });
