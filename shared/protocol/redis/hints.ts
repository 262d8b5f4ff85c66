import type { Redis } from "ioredis";

/**
 * Tells listeners when to look at a race again. A message is only a race's id, and may be lost, so every
 * listener is also called after a reconnect.
 */
export class Hints {
  private readonly listeners = new Map<string, Set<() => void>>();

  constructor(
    private readonly subscriber: Redis,
    private readonly channel: string,
  ) {}

  async start(): Promise<void> {
    const subscribe = (): Promise<unknown> => this.subscriber.subscribe(this.channel);
    const tellAll = (): void => this.listeners.forEach((_, race) => this.tell(race));
    this.subscriber.on("message", (_channel, race) => this.tell(race));
    // Looking only once subscribed again leaves no gap. If that fails, another reconnect follows.
    this.subscriber.on("ready", () => void subscribe().then(tellAll, () => {}));
    await subscribe();
  }

  /** Returns the function that stops listening. */
  listen(race: string, listener: () => void): () => void {
    const listeners = this.listeners.get(race) ?? new Set();
    this.listeners.set(race, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.listeners.delete(race);
    };
  }

  close(): void {
    this.subscriber.disconnect();
  }

  private tell(race: string): void {
    this.listeners.get(race)?.forEach((listener) => listener());
  }
}
