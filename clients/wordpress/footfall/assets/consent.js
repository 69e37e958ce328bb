// Tells the tracker what the site's consent plugin says about statistics.
(() => {
  const { dataset, nonce } = document.currentScript;

  const managers = {
    'wp-consent-api': {
      events: ['DOMContentLoaded', 'wp_consent_type_defined', 'wp_listen_for_consent_change'],
      // Until a banner has looked up the visitor's region, the API says yes to everything.
      answer: () =>
        window.waitfor_consent_hook && !window.wp_consent_type
          ? undefined
          : window.wp_has_consent?.('statistics'),
    },
    complianz: {
      events: ['cmplz_cookie_banner_data', 'cmplz_fire_categories', 'cmplz_status_change'],
      answer: () => window.cmplz_has_consent?.('statistics'),
    },
  };
  const { events, answer } = managers[dataset.manager];

  /** Complianz loads the tracker itself, and then there is no address here. */
  let unloaded = dataset.tracker;
  let isGranted = false;

  function follow() {
    const now = answer();
    // A "no" is passed on only after a "yes": the tracker would forget the page's waiting events.
    if (now === undefined || Boolean(now) === isGranted) return;
    isGranted = Boolean(now);
    window.footfall = window.footfall?.push ? window.footfall : [];
    window.footfall.push(['consent', isGranted]);
    if (!unloaded) return;
    document.head.append(Object.assign(document.createElement('script'), { src: unloaded, nonce }));
    unloaded = undefined;
  }

  for (const event of events) document.addEventListener(event, follow);
  // An optimiser may run this script after the events have passed.
  window.addEventListener('load', follow);
  if (document.readyState === 'complete') follow();
})();
