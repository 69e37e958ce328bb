import { queryStore } from '@urql/svelte';
import { untrack } from 'svelte';
import { client, explain, parsed, type Operation, type Variables } from './client';
import { leaveIfSignedOut } from './leave-if-signed-out';

export interface QueryStatus {
  readonly loading: boolean;
  readonly error: string | undefined;
}

/** Milliseconds that `refreshOn` leaves between an answer and the next question. */
const REFRESH_PAUSE = 2000;

let generation = $state(0);

/** Asks every query on the page again, so that its reports agree with each other. */
export function reloadQueries(): void {
  generation += 1;
}

/** A query that follows its variables, and keeps its last answer on show while the next loads. */
export class Query<Data, Input extends Variables> implements QueryStatus {
  data = $state.raw<Data>();
  /** The variables that `data` answers, which lag behind while the next answer loads. */
  answered = $state.raw<Input>();
  loading = $state(true);
  error = $state<string>();
  #attempt = $state(0);

  constructor(operation: Operation<Data, Input>, variables: () => Input) {
    // Compared as text, so that an equal but new object does not ask again.
    const key = $derived(this.#keyOf(variables()));

    $effect(() => {
      void key;
      const asked = untrack(variables);
      return untrack(() =>
        queryStore({ client, query: parsed(operation), variables: asked }).subscribe(
          ({ fetching, data, error }) => {
            this.loading = fetching;
            if (fetching) return;
            this.data = error ? undefined : data;
            this.answered = asked;
            this.error = error && explain(error);
            leaveIfSignedOut(error);
          },
        ),
      );
    });
  }

  // A method, because Svelte does not track a private field that a constructor's `$derived` reads.
  #keyOf(variables: Input): string {
    return JSON.stringify([variables, this.#attempt, generation]);
  }

  /** Asks again when a pushed count has moved since it last asked. */
  refreshOn(count: () => number | undefined): void {
    let seen = $state<number>();
    $effect(() => {
      if (this.loading) seen = untrack(count);
    });
    $effect(() => {
      seen ??= count();
    });
    const hasMoved = $derived((count() ?? seen) !== seen);
    this.pollWhile(() => hasMoved, REFRESH_PAUSE);
  }

  /** Asks again `milliseconds` after each answer, for as long as `condition` holds. */
  pollWhile(condition: () => boolean, milliseconds: number): void {
    $effect(() => {
      if (this.loading || !condition()) return;
      const timer = setTimeout(() => (this.#attempt += 1), milliseconds);
      return () => clearTimeout(timer);
    });
  }
}
