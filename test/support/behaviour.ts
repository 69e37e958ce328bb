export const DAY = '2025-03-10';

/** An instant, in seconds after noon on `DAY`. */
export const after = (seconds) => new Date(Date.parse(`${DAY}T12:00:00Z`) + seconds * 1000);

/** One visitor's pageviews, from text such as "/a@0 /b@30". A time left out is 10 s after the last. */
export function walk(visitor, route, first = {}) {
  let seconds = -10;
  return route.split(' ').map((stop, index) => {
    const [path, time] = stop.split('@');
    seconds = time === undefined ? seconds + 10 : Number(time);
    return { visitor, path, at: after(seconds), ...(index === 0 && first) };
  });
}

/** Page steps as a GraphQL list, from text such as "/a /b". */
export const pageSteps = (route) =>
  `[${route.split(' ').map((path) => `{ kind: PAGE, value: "${path}" }`)}]`;

/** The code and message with which a selection of `Stats` is refused. */
export async function refusalOf(server, domain, selection, range = { from: DAY, to: DAY }) {
  const { errors = [] } = await server.request(
    `query ($range: DateRange!) { site(domain: "${domain}") { stats(range: $range) { ${selection} } } }`,
    { range },
  );
  return errors.map(({ extensions, message }) => `${extensions?.code} ${message}`).join();
}
