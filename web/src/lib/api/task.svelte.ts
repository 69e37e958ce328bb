/** Work that a button starts, one run at a time, and why its last run failed. */
export class Task {
  isRunning = $state(false);
  failure = $state<string>();

  async run(work: () => Promise<void>): Promise<void> {
    if (this.isRunning) return;
    this.isRunning = true;
    this.failure = undefined;
    try {
      await work();
    } catch (error) {
      this.failure = error instanceof Error ? error.message : String(error);
    }
    this.isRunning = false;
  }
}
