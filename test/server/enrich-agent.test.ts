import { expect, test } from 'vitest';
import { createAgentReader } from '../../server/collect/enrich/agent.ts';

const read = createAgentReader();

const windows = 'Windows NT 10.0; Win64; x64';
const mac = 'Macintosh; Intel Mac OS X 10_15_7';
const iPhone = 'iPhone; CPU iPhone OS 17_5 like Mac OS X';
const android = 'Linux; Android 10; K';

const blink = (system, rest = 'Safari/537.36') =>
  `Mozilla/5.0 (${system}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 ${rest}`;
const mobileBlink = (system, rest = '') => blink(system, `Mobile Safari/537.36 ${rest}`);
const webKit = (system, rest) =>
  `Mozilla/5.0 (${system}) AppleWebKit/605.1.15 (KHTML, like Gecko) ${rest}`;
const gecko = (system) => `Mozilla/5.0 (${system}; rv:133.0) Gecko/20100101 Firefox/133.0`;
const macSafari = webKit(mac, 'Version/17.5 Safari/605.1.15');

test.each([
  ['desktop|Chrome|131|Windows', blink(windows)],
  ['desktop|Chrome|131|Linux', blink('X11; Linux x86_64')],
  ['desktop|Chrome|131|ChromeOS', blink('X11; CrOS x86_64 14541.0.0')],
  ['desktop|Edge|130|Windows', blink(windows, 'Safari/537.36 Edg/130.0.0.0')],
  ['desktop|Opera|115|macOS', blink(mac, 'Safari/537.36 OPR/115.0.0.0')],
  ['desktop|Safari|17|macOS', macSafari],
  ['desktop|Firefox|133|Linux', gecko('X11; Ubuntu; Linux x86_64')],
  [
    'desktop|Internet Explorer|11|Windows',
    'Mozilla/5.0 (Windows NT 10.0; Trident/7.0; rv:11.0) like Gecko',
  ],
  ['mobile|Chrome|131|Android', mobileBlink(android)],
  ['mobile|Chrome|131|Android', mobileBlink('Linux; Android 12; CUBOT KingKong 7')],
  ['mobile|Chrome|131|Android', mobileBlink('Linux; Android 9; Discovery 2 Build/PPR1')],
  ['mobile|Chrome|131|Android', mobileBlink('Linux; Android 9; Coolpad 3310A')],
  ['mobile|Edge|131|Android', mobileBlink(android, 'EdgA/131.0.0.0')],
  ['mobile|Firefox|133|Android', gecko('Android 14; Mobile')],
  [
    'mobile|Samsung Internet|27|Android',
    `Mozilla/5.0 (${android}) AppleWebKit/537.36 (KHTML, like Gecko) SamsungBrowser/27.0 Chrome/125.0.0.0 Mobile Safari/537.36`,
  ],
  [
    'mobile|Facebook|490|Android',
    mobileBlink('Linux; Android 14; SM-S918B Build/UP1A; wv', '[FB_IAB/FB4A;FBAV/490.0.0.1;]'),
  ],
  ['mobile|Safari|17|iOS', webKit(iPhone, 'Version/17.5 Mobile/15E148 Safari/604.1')],
  ['mobile|Chrome|131|iOS', webKit(iPhone, 'CriOS/131.0.6778.73 Mobile/15E148 Safari/604.1')],
  ['mobile|Firefox|133|iOS', webKit(iPhone, 'FxiOS/133.0 Mobile/15E148 Safari/605.1.15')],
  ['mobile|Google App|343|iOS', webKit(iPhone, 'GSA/343.0.6 Mobile/15E148 Safari/604.1')],
  [
    'mobile|Instagram|350|iOS',
    webKit(iPhone, 'Mobile/15E148 Instagram 350.0.0.1 (iPhone15,2; iOS 17_5; en_US)'),
  ],
  ['tablet|Chrome|131|Android', blink(android)],
  ['tablet|Chrome|131|Android', mobileBlink('Linux; Android 13; SM-X200')],
  ['tablet|Firefox|133|Android', gecko('Android 14; Tablet')],
  [
    'tablet|Safari|17|iOS',
    webKit('iPad; CPU OS 17_5 like Mac OS X', 'Version/17.5 Mobile/15E148 Safari/604.1'),
  ],
  ['other|Chrome|131|Android', blink('Linux; Android 11; Smart TV')],
  ['other|||', ''],
])('%s: %s', (expected, userAgent) => {
  const [device, browser, browserVersion, platform] = expected.split('|');
  expect(read(userAgent)).toEqual({ device, browser, browserVersion, platform });
});

test.each([
  blink('X11; Linux x86_64').replace('Chrome', 'HeadlessChrome'),
  mobileBlink('Linux; Android 6.0.1; Nexus 5X Build/MMB29P', '(compatible; Googlebot/2.1)'),
  'curl/8.5.0',
  'python-requests/2.32.3',
])('a bot: %s', (userAgent) => expect(read(userAgent)).toBe('bot'));

test('a Mac with a touch screen is an iPad, and the next Mac is still a Mac', () => {
  expect(read(macSafari, { touch: true })).toMatchObject({ device: 'tablet', platform: 'iOS' });
  expect(read(macSafari)).toMatchObject({ device: 'desktop', platform: 'macOS' });
  expect(read(blink(windows), { touch: true })).toMatchObject({ device: 'desktop' });
});
