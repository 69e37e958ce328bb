/** Milliseconds without a keystroke before the server is asked. */
export const TYPING_PAUSE = 250;
