// Reads a zone's clock from Intl every quarter of an hour, and does no arithmetic with offsets.
const QUARTER = 15 * 60_000;
const DAY = 86_400_000;
/** Ranges must stay a month inside this many days around the world's day. */
const REACH = 65;

export const addDays = (day, days) =>
  new Date(Date.parse(day) + days * DAY).toISOString().slice(0, 10);

const mondayOf = (day) => (new Date(day).getUTCDay() === 1 ? day : mondayOf(addDays(day, -1)));

export function automaticInterval({ from, to }) {
  const days = (Date.parse(to) - Date.parse(from)) / DAY + 1;
  return days <= 2 ? 'HOUR' : days <= 48 ? 'DAY' : days <= 364 ? 'WEEK' : 'MONTH';
}

export function calendarOf({ timezone, day: middle }) {
  const clock = new Intl.DateTimeFormat('sv-SE', {
    timeZone: timezone,
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
    hour: '2-digit',
    minute: '2-digit',
    timeZoneName: 'longOffset',
  });
  const origin = Date.parse(middle) - REACH * DAY;
  const ticks = [];
  for (let at = origin; at < origin + 2 * REACH * DAY; at += QUARTER) {
    const [day, time, offset] = clock.format(at).split(' ');
    const hour = `${day} ${time.slice(0, 2)}`;
    const before = ticks.at(-1);
    const week = before?.names.DAY === day ? before.names.WEEK : mondayOf(day);
    const names = { HOUR: `${hour} ${offset}`, DAY: day, WEEK: week, MONTH: day.slice(0, 7) };
    const starts = {};
    for (const [interval, name] of Object.entries(names)) {
      const goesOn = before?.names[interval] === name;
      starts[interval] = goesOn ? before.starts[interval] : new Date(at).toISOString();
    }
    ticks.push({ at, hour, names, starts });
  }

  const hourOf = (day, hour) => `${day} ${String(hour).padStart(2, '0')}`;
  return {
    bucketAt: (at, interval) => ticks[Math.floor((at - origin) / QUARTER)].starts[interval],

    place({ from, to, fromHour = 0, toHour = 23 }) {
      const [first, last] = [hourOf(from, fromHour), hourOf(to, toHour)];
      const start = ticks.find(({ hour }) => hour >= first).at;
      const end = ticks.find(({ hour }) => hour > last).at;
      const inside = ticks.filter(({ at }) => at >= start && at < end);
      return {
        start,
        end,
        holds: ({ at }) => at >= start && at < end,
        buckets: (interval) => [...new Set(inside.map(({ starts }) => starts[interval]))],
      };
    },
  };
}
