import { MINUTE, SECOND } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import type { Hooks } from '../shared/hooks.ts';

export interface LiveHooks {
  /** Where several plugins set a value, the last one listed decides. */
  live?: {
    /** Seconds that a visitor is taken to stay on a page after their last activity: 0 to 360. */
    onPageOffset?: number;
    /** The most rows of live traffic: 1 to 1000. */
    trafficLimit?: number;
  };
}

export interface LiveSettings {
  /** A visitor is live for this long after their last activity. */
  idleTime: number;
  trafficLimit: number;
}

export const LOOK_BACK = 10 * MINUTE;
const EXIT_MARGIN = 4 * MINUTE;

const ranges = {
  onPageOffset: { usual: 60, least: 0, most: (LOOK_BACK - EXIT_MARGIN) / SECOND },
  trafficLimit: { usual: 100, least: 1, most: 1000 },
};

export function readLiveSettings(plugins: Hooks<LiveHooks>): LiveSettings {
  function read(setting: keyof typeof ranges): number {
    const { usual, least, most } = ranges[setting];
    return plugins.all.reduce((before, { name, live }) => {
      const value = live?.[setting] ?? before;
      if (Number.isInteger(value) && value >= least && value <= most) return value;
      throw badInput(
        `The plugin "${name}" sets live.${setting} to ${value}. Use a whole number from ${least} to ${most}.`,
      );
    }, usual);
  }
  return {
    idleTime: read('onPageOffset') * SECOND + EXIT_MARGIN,
    trafficLimit: read('trafficLimit'),
  };
}
