import type { HandleClientError } from '@sveltejs/kit';

/** A mistyped address gets its own page, and is no fault to log. */
export const handleError: HandleClientError = ({ error, status }) => {
  if (status !== 404) console.error(error);
};
