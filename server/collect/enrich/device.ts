import type { Device } from '../../shared/traffic.ts';

const desktopPlatforms = new Set([
  'Windows',
  'macOS',
  'Linux',
  'ChromeOS',
  'FreeBSD',
  'OpenBSD',
  'NetBSD',
  'Solaris',
]);

const appliance = /\b(?:(?:smart|android|google|hbb|apple)[ -]?)?TV\b/i;

/** Computers that run Android or its apps, by the makers' product lines. */
const computer =
  /\b(?:Chrome(?:book|box|base)|Pixelbook|Inspiron|Latitude|Vostro|OptiPlex|XPS|Aspire|TravelMate|Extensa|Satellite|LIFEBOOK|Pavilion|Compaq|(?:Elite|Pro|Zen|Vivo|Mac|Note)Book|ThinkCentre|Laptop)/i;

/** Tablets that say so in their model name, or in Yandex's `/apad` mark. */
const tabletName = /(?<!Cool|Touch|Note|Key)pad(?!fone)|(?<![a-z])tab(?![a-z])|tablet(?! PC)/i;

/** Model codes that Samsung, Lenovo and Huawei keep for tablets. */
const tabletModel = /\b(?:SM-[TPX]\d{3}|GT-P\d{4}|TB-?[A-Z]?\d{3}|[A-Z][A-Za-z\d]{2,4}-W[0-3]\d\b)/;

/** `parsedType` is the parser's verdict, from its list of models. */
export function classifyDevice(userAgent: string, platform: string, parsedType?: string): Device {
  const saysMobile = /Mobi/.test(userAgent);
  if (parsedType && parsedType !== 'mobile' && parsedType !== 'tablet') return 'other';
  if (appliance.test(userAgent) && !saysMobile) return 'other';

  if (platform === 'Android') {
    if (computer.test(userAgent)) return 'desktop';
    if (parsedType === 'tablet' || tabletName.test(userAgent) || tabletModel.test(userAgent)) {
      return 'tablet';
    }
    // Android browsers leave "Mobile" out on a large screen. Apps often leave it out everywhere.
    return /Safari/.test(userAgent) && !saysMobile ? 'tablet' : 'mobile';
  }
  if (/\biPad/.test(userAgent)) return 'tablet';

  if (desktopPlatforms.has(platform) && !saysMobile) return 'desktop';
  if (parsedType === 'tablet') return 'tablet';
  return parsedType === 'mobile' || saysMobile ? 'mobile' : 'other';
}
