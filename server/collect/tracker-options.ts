import { z } from 'zod';
import type { Site } from '../record/record.ts';
import type { Hooks } from '../shared/hooks.ts';
import { vitalNames, type VitalName } from '../shared/traffic.ts';
import { stringList } from '../sites/sites.ts';

/** A goal that the tracker detects by itself. */
export interface WatchedGoal {
  id: number;
  type: 'clicks' | 'views';
  selector: string;
  /** A path, or a prefix that ends in `*`. Without it, every page. */
  page?: string;
}

/** Each kind of automatic event, with the setting that turns it on. */
const eventSwitches = {
  tagged: 'trackTaggedElements',
  outbound: 'trackOutboundLinks',
  downloads: 'trackDownloads',
  forms: 'trackForms',
  notFound: 'trackNotFound',
} as const;
type EventKind = keyof typeof eventSwitches;
const eventKinds = Object.keys(eventSwitches) as EventKind[];

/** The settings of each lazily loaded part, under the name of its file in clients/tracker/parts. */
export interface TrackerParts {
  goals: WatchedGoal[];
  /** A link to one of the `hosts` or their subdomains is not outbound. */
  events: { kinds: EventKind[]; hosts: string[] };
  /** The URL parameters that hold a search term. */
  search: string[];
  vitals: VitalName[];
}

/** What a site's script is told. The switches start out as the site's settings. */
export interface TrackerOptions extends TrackerParts {
  cookieless: boolean;
  waitForConsent: boolean;
  doNotTrack: boolean;
  globalPrivacyControl: boolean;
  hashRouting: boolean;
  /** Whether `footfall.cart` sends anything. It starts out true. */
  carts: boolean;
}

export interface TrackerHooks {
  /** May change the options or return others. It runs for each request of the script. */
  trackerOptions?(
    options: TrackerOptions,
    site: Site,
  ): TrackerOptions | undefined | Promise<TrackerOptions | undefined>;
}

const trackerOptions = z.strictObject({
  cookieless: z.boolean(),
  waitForConsent: z.boolean(),
  doNotTrack: z.boolean(),
  globalPrivacyControl: z.boolean(),
  hashRouting: z.boolean(),
  carts: z.boolean(),
  goals: z.array(
    z.strictObject({
      id: z.int(),
      type: z.enum(['clicks', 'views']),
      selector: z.string(),
      page: z.string().optional(),
    }),
  ),
  events: z.strictObject({ kinds: z.array(z.enum(eventKinds)), hosts: z.array(z.string()) }),
  search: z.array(z.string()),
  vitals: z.array(z.enum(vitalNames)),
}) satisfies z.ZodType<TrackerOptions>;

/** A plugin that leaves invalid options is logged and skipped, like one that throws. */
export function trackerOptionsOf(
  site: Site,
  parts: Pick<TrackerParts, 'goals'>,
  plugins: Hooks<TrackerHooks>,
): Promise<TrackerOptions> {
  const ofSite: TrackerOptions = {
    cookieless: site.cookieless,
    waitForConsent: site.waitForConsent,
    doNotTrack: site.respectDoNotTrack,
    globalPrivacyControl: site.respectGlobalPrivacyControl,
    hashRouting: site.hashRouting,
    carts: true,
    events: {
      kinds: eventKinds.filter((kind) => site[eventSwitches[kind]]),
      hosts: site.trackOutboundLinks ? [site.domain, ...stringList(site.hosts)] : [],
    },
    search: [...stringList(site.searchParameters)],
    vitals: site.trackWebVitals ? [...vitalNames] : [],
    ...parts,
  };
  return plugins.transform(ofSite, async (plugin, options) => {
    if (!plugin.trackerOptions) return options;
    return trackerOptions.parse((await plugin.trackerOptions(options, { ...site })) ?? options);
  });
}
