/** A goal that an admin can add with one click. */
export interface PredefinedGoal {
  id: string;
  title: string;
  type: 'clicks' | 'hook';
  hook?: string | null;
  selector?: string | null;
}

/** A WordPress plugin that the connector looks for. */
export interface Integration {
  key: string;
  label: string;
  /** A PHP constant, function or class that exists while the plugin is active. */
  detection: string;
  /** Keys of integrations without which this one is not active. */
  requires?: string[];
  isAdminOnly?: boolean;
  enablesEcommerce?: boolean;
  /** The `platform` of the orders that it sends. */
  platform?: string;
  goals?: PredefinedGoal[];
}

export interface IntegrationHooks {
  /** Adds, changes or removes entries of the registry. It runs once, at start-up. */
  integrations?(registry: Integration[]): Integration[];
}
