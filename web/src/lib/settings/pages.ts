/** The side navigation of a site's settings, in order. */
export const settingsPages = [
  { label: 'General', route: '/(signed-in)/sites/[domain]/settings' },
  { label: 'Privacy', route: '/(signed-in)/sites/[domain]/settings/privacy' },
  { label: 'Exclusions', route: '/(signed-in)/sites/[domain]/settings/exclusions' },
  { label: 'Stored data', route: '/(signed-in)/sites/[domain]/settings/data' },
  { label: 'Shop', route: '/(signed-in)/sites/[domain]/settings/shop' },
  { label: 'Script tag', route: '/(signed-in)/sites/[domain]/install' },
  { label: 'Integrations', route: '/(signed-in)/sites/[domain]/settings/integrations' },
  { label: 'Email reports', route: '/(signed-in)/sites/[domain]/settings/email-reports' },
  { label: 'Imports', route: '/(signed-in)/sites/[domain]/settings/imports' },
  { label: 'Members', route: '/(signed-in)/sites/[domain]/settings/members' },
  { label: 'Keys', route: '/(signed-in)/sites/[domain]/settings/keys' },
  { label: 'Share links', route: '/(signed-in)/sites/[domain]/settings/share-links' },
  { label: 'Slow queries', route: '/(signed-in)/sites/[domain]/settings/slow-queries' },
  { label: 'Telemetry', route: '/(signed-in)/sites/[domain]/settings/telemetry' },
  { label: 'Upkeep', route: '/(signed-in)/sites/[domain]/settings/upkeep', isForOwners: true },
] as const;
