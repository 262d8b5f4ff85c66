/** Long enough for a thread to start and solve a small model. */
const PATIENCE_MS = 150;

/**
 * Lets races in one at a time: each when the one before has ended, or has shown that it is not a short one.
 * A thousand small solves at once then share a few warm threads, and a long one never shuts the others out.
 */
export class Turnstile {
  private last = Promise.resolve();

  /** Waits for its turn, and gives the function to call when the race has ended. */
  async enter(givenUp: AbortSignal): Promise<() => void> {
    const before = this.last;
    let admitNext = (): void => {};
    this.last = new Promise((resolve) => (admitNext = resolve));
    await before;
    const timer = setTimeout(admitNext, givenUp.aborted ? 0 : PATIENCE_MS);
    return () => {
      clearTimeout(timer);
      admitNext();
    };
  }
}
