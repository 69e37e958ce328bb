import type { Problem } from '$lib/api/mutate';
import { createContext } from 'svelte';

/** Lets a field ask its form what the server said about it. */
export const [getFieldProblem, setFieldProblem] =
  createContext<(name: string) => Problem | undefined>();
