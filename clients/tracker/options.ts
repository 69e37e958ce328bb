/** A site's settings. A switch that is off is left out. */
interface Options {
  site: string;
  cookieless?: true;
  waitForConsent?: true;
  doNotTrack?: true;
  globalPrivacyControl?: true;
  hashRouting?: true;
  noCarts?: true;
  /** Whether the site needs any of the lazily loaded parts. */
  parts?: true;
}

// The server replaces this name with the site's settings.
declare const FOOTFALL_OPTIONS: Options;

export const options = FOOTFALL_OPTIONS;

/** Only known while the script first runs. */
export const tag = document.currentScript as HTMLScriptElement;
