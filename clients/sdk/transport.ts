export interface TransportOptions {
  /** Where Footfall runs, such as `https://footfall.example.com`. */
  url: string | URL;
  key: string;
  /** Further attempts after a failure that may pass. 5 by default. */
  retries?: number;
  /** Milliseconds before the first retry; each later one waits twice as long. 500 by default. */
  retryDelay?: number;
  /** Milliseconds that one attempt may take. 30,000 by default. */
  timeout?: number;
}

/** `code` is one of the API's error codes, or `UNAVAILABLE` when no answer came. */
export class FootfallError extends Error {
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.name = 'FootfallError';
    this.code = code;
  }
}

/** What the generated `graphql()` returns: a boxed string that carries its types. */
export interface Operation<Data, Variables> {
  __apiType?: (variables: Variables) => Data;
  toString(): string;
}

export type Send = <Data, Variables>(
  operation: Operation<Data, Variables>,
  variables: Variables,
) => Promise<Data>;

interface Answer<Data> {
  data?: Data | null;
  errors?: { message: string; extensions?: { code?: string } }[];
}

const PASSING = ['UNAVAILABLE', 'INTERNAL_SERVER_ERROR'];
const LONGEST_DELAY = 30_000;

async function readAnswer<Data>(response: Response): Promise<Data> {
  const isJson = response.headers.get('content-type')?.includes('json');
  const { data, errors: [error] = [] } = isJson ? ((await response.json()) as Answer<Data>) : {};
  if (data && !error) return data;

  const { status } = response;
  const byStatus = status >= 500 || status === 429 ? 'UNAVAILABLE' : 'UNEXPECTED_ANSWER';
  throw new FootfallError(
    error?.extensions?.code ?? byStatus,
    error?.message ?? `${response.url} answered ${status}, and not as Footfall does.`,
  );
}

/** It retries, so it is only for operations that do the same when they arrive twice. */
export function createTransport(options: TransportOptions): Send {
  const { key, retries = 5, retryDelay = 500, timeout = 30_000 } = options;
  const endpoint = new URL(`${String(options.url).replace(/\/+$/, '')}/graphql`);
  const headers = new Headers({
    'content-type': 'application/json',
    authorization: `Bearer ${key}`,
  });

  async function attempt<Data>(body: string): Promise<Data> {
    try {
      const signal = AbortSignal.timeout(timeout);
      return await readAnswer<Data>(
        await fetch(endpoint, { method: 'POST', headers, body, signal }),
      );
    } catch (cause) {
      if (cause instanceof FootfallError) throw cause;
      throw new FootfallError('UNAVAILABLE', `${endpoint.origin} did not answer.`, { cause });
    }
  }

  return async (operation, variables) => {
    const body = JSON.stringify({ query: operation.toString(), variables });
    for (let failures = 0; ; failures++) {
      try {
        return await attempt(body);
      } catch (error) {
        if (failures >= retries || !PASSING.includes((error as FootfallError).code)) throw error;
      }
      // The spread keeps clients that failed together from coming back together.
      const delay = Math.min(retryDelay * 2 ** failures, LONGEST_DELAY) * (1 + Math.random() / 2);
      await new Promise((resolve) => setTimeout(resolve, delay));
    }
  };
}
