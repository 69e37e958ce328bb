/** Wraps every way into the tracker, so that no failure of ours reaches the host page. */
export const guard =
  <Args extends unknown[], Result>(action: (...args: Args) => Result) =>
  (...args: Args): Result | undefined => {
    try {
      return action(...args);
    } catch (error) {
      console.warn('Footfall:', error);
    }
  };

/** Listens while capturing, which also hears events that do not bubble or that the page stops. */
export const listen = (types: string[], action: () => void): void =>
  types.forEach((type) => addEventListener(type, guard(action), { capture: true, passive: true }));
