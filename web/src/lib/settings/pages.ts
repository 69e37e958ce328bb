/** The side navigation of a site's settings, in order. */
export const settingsGroups = [
  {
    title: 'Site',
    isForOwners: false,
    pages: [
      { label: 'General', route: '/(signed-in)/sites/[domain]/settings' },
      { label: 'Script tag', route: '/(signed-in)/sites/[domain]/install' },
      { label: 'Privacy', route: '/(signed-in)/sites/[domain]/settings/privacy' },
      { label: 'Tracking', route: '/(signed-in)/sites/[domain]/settings/tracking' },
      { label: 'Exclusions', route: '/(signed-in)/sites/[domain]/settings/exclusions' },
      { label: 'Shop', route: '/(signed-in)/sites/[domain]/settings/shop' },
      { label: 'Integrations', route: '/(signed-in)/sites/[domain]/settings/integrations' },
    ],
  },
  {
    title: 'Access and sharing',
    isForOwners: false,
    pages: [
      { label: 'Members', route: '/(signed-in)/sites/[domain]/settings/members' },
      { label: 'Keys', route: '/(signed-in)/sites/[domain]/settings/keys' },
      { label: 'Share links', route: '/(signed-in)/sites/[domain]/settings/share-links' },
      { label: 'Email reports', route: '/(signed-in)/sites/[domain]/settings/email-reports' },
    ],
  },
  {
    title: 'Data',
    isForOwners: false,
    pages: [
      { label: 'Imports', route: '/(signed-in)/sites/[domain]/settings/imports' },
      { label: 'Stored data', route: '/(signed-in)/sites/[domain]/settings/data' },
      { label: 'Slow queries', route: '/(signed-in)/sites/[domain]/settings/slow-queries' },
    ],
  },
  {
    title: 'Installation',
    isForOwners: true,
    pages: [
      { label: 'Upkeep', route: '/(signed-in)/sites/[domain]/settings/upkeep' },
      { label: 'Telemetry', route: '/(signed-in)/sites/[domain]/settings/telemetry' },
    ],
  },
] as const;
