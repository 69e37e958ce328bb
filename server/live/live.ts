export interface LiveHooks {
  live?: { onPageOffset?: number; trafficLimit?: number };
}

export interface Live {
  close(): Promise<void>;
}

export function startLive(_dependencies: object): Live {
  return { close: () => Promise.resolve() };
}
