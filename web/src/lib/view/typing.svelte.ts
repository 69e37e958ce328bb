/** Milliseconds without a keystroke before the server is asked. */
export const TYPING_PAUSE = 250;

/** Calls `onpause` with a text once it has stopped changing. */
export function afterTyping<Text>(text: () => Text, onpause: (text: Text) => void): void {
  $effect(() => {
    const typed = text();
    const timer = setTimeout(() => onpause(typed), TYPING_PAUSE);
    return () => clearTimeout(timer);
  });
}
