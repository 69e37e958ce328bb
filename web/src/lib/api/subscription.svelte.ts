import { explain, type Operation, type Variables } from './client';
import { leaveIfSignedOut } from './leave-if-signed-out';

export interface SubscriptionStatus {
  readonly state: 'connecting' | 'live' | 'disconnected';
  /** What the server gave as its reason, if it refused. */
  readonly refusal: string | undefined;
}

const FIRST_WAIT = 1000;
const LONGEST_WAIT = 10_000;

/** Spread out, so that a restarted server does not get every dashboard back at once. */
const waitAfter = (failures: number) =>
  Math.min(FIRST_WAIT * 2 ** failures, LONGEST_WAIT) * (0.5 + Math.random() / 2);

/** The latest state that the server pushed. It subscribes again whenever its stream ends. */
export class Subscription<Data, Input extends Variables> implements SubscriptionStatus {
  /** Stays while it is disconnected. */
  data = $state.raw<Data>();
  state = $state<SubscriptionStatus['state']>('connecting');
  refusal = $state<string>();
  #attempt = $state(0);
  #failures = 0;

  constructor(operation: Operation<Data, Input>, variables: () => Input) {
    const asked = $derived(JSON.stringify(variables()));

    $effect(() => {
      void [asked, this.#attempt];
      const isRetry = this.#failures > 0;
      let isWanted = true;
      let unsubscribe: (() => void) | undefined;
      let timer: ReturnType<typeof setTimeout> | undefined;

      const retry = () => {
        if (!isWanted) return;
        this.state = 'disconnected';
        timer ??= setTimeout(() => (this.#attempt += 1), waitAfter(this.#failures++));
      };

      import('./socket').then(({ openStream }) => {
        if (!isWanted) return;
        unsubscribe = openStream(operation, variables()).subscribe(({ fetching, data, error }) => {
          // The socket keeps the cookie that opened it, and only a new one shows if there is a newer.
          if (isRetry) leaveIfSignedOut(error);
          if (error) this.refusal = error.networkError ? undefined : explain(error);
          if (error || !fetching) return retry();
          if (!data) return;
          this.data = data;
          this.state = 'live';
          this.refusal = undefined;
          this.#failures = 0;
        });
      }, retry);

      return () => {
        isWanted = false;
        clearTimeout(timer);
        unsubscribe?.();
      };
    });
  }
}
