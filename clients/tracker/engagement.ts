export const HEARTBEAT = 15_000;
const IDLE = 5 * 60_000;

let countedUntil = 0;
let engagedUntil = 0;

/** The engaged milliseconds since the last call. */
export function takeEngagedTime(): number {
  const now = Date.now();
  const elapsed = Math.min(now, engagedUntil) - countedUntil;
  countedUntil = now;
  // Every heartbeat calls this, so a far longer stretch is a sleeping device or a changed clock.
  return Math.max(0, Math.min(elapsed, 2 * HEARTBEAT));
}

/** Time counts from a sign of life until the visitor is idle, or the page is hidden. */
export function setEngaged(engaged: boolean): void {
  engagedUntil = engaged ? Date.now() + IDLE : 0;
}
