import { below, idAt, weighted, type Random } from './random.ts';

export interface Visitor {
  id: string;
  ip: string;
  userAgent: string;
}

const WINDOWS = 'Windows NT 10.0; Win64; x64';
const MAC = 'Macintosh; Intel Mac OS X 10_15_7';
const ANDROID = 'Linux; Android 10; K';

/** `age` is how many releases a browser is behind. */
type Agent = (age: number) => string;

const chrome =
  (system: string, ending = 'Safari/537.36'): Agent =>
  (age) =>
    `Mozilla/5.0 (${system}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${141 - age}.0.0.0 ${ending}`;
const safari =
  (system: string, ending: string): Agent =>
  (age) =>
    `Mozilla/5.0 (${system}) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.${6 - age} ${ending}`;
const firefox =
  (system: string): Agent =>
  (age) =>
    `Mozilla/5.0 (${system}; rv:${143 - age}.0) Gecko/20100101 Firefox/${143 - age}.0`;

const agent = weighted<Agent>([
  [25, safari('iPhone; CPU iPhone OS 18_6 like Mac OS X', 'Mobile/15E148 Safari/604.1')],
  [23, chrome(ANDROID, 'Mobile Safari/537.36')],
  [19, chrome(WINDOWS)],
  [8, chrome(MAC)],
  [7, safari(MAC, 'Safari/605.1.15')],
  [5, (age) => chrome(WINDOWS, `Safari/537.36 Edg/${141 - age}.0.0.0`)(age)],
  [3, firefox(WINDOWS)],
  [
    3,
    (age) =>
      `Mozilla/5.0 (${ANDROID}) AppleWebKit/537.36 (KHTML, like Gecko) SamsungBrowser/${28 - age}.0 Chrome/130.0.0.0 Mobile Safari/537.36`,
  ],
  [3, safari('iPad; CPU OS 18_6 like Mac OS X', 'Mobile/15E148 Safari/604.1')],
  [2, chrome(ANDROID)],
  [2, firefox('X11; Linux x86_64')],
]);

/** A /16 network in each country. The addresses are only ever looked up, never contacted. */
// prettier-ignore
const networks: Record<string, [share: number, prefix: string]> = {
  US: [300, '24.0'], GB: [120, '78.32'], DE: [110, '24.134'], NL: [55, '24.132'],
  FR: [50, '78.112'], CA: [48, '24.36'], AU: [32, '110.20'], IN: [28, '110.224'],
  ES: [24, '79.112'], IT: [22, '78.4'], SE: [21, '78.64'], BR: [18, '177.2'],
  PL: [16, '78.8'], JP: [15, '81.203'], CH: [14, '80.218'], BE: [13, '78.20'],
  AT: [12, '78.104'], DK: [11, '80.62'], IE: [10, '78.16'], MX: [9, '78.12'],
  NO: [8, '78.91'], FI: [7, '80.186'], PT: [6, '79.168'], NZ: [6, '111.69'],
  SG: [5, '116.14'], KR: [5, '110.8'], ZA: [4, '41.0'], TR: [4, '24.133'],
  AR: [3, '24.232'], CZ: [3, '78.44'], ID: [3, '110.136'], AE: [2, '80.227'],
  NG: [2, '41.58'], EG: [1, '84.36'], CL: [1, '83.160'], KE: [1, '41.80'],
};
const network = weighted(Object.values(networks));

export const inventVisitor = (random: Random, firstSeenAt: number): Visitor => ({
  id: idAt(random, firstSeenAt),
  ip: `${network(random)}.${below(random, 256)}.${1 + below(random, 254)}`,
  userAgent: agent(random)(Math.floor(6 * random() ** 3)),
});
