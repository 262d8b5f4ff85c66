import { Counter, Gauge, Registry } from "prom-client";

/** What a worker counts, for Prometheus. */
export class Metrics {
  readonly registry = new Registry();
  readonly attemptsEnded = this.counter("attempts_ended", "Attempts let go of, by how they ended.", "end");
  readonly searchSeconds = this.counter("attempt_seconds", "Time given to attempts, counted as turns end.");
  readonly jobsRefused = this.counter("jobs_refused", "Jobs that were malformed, or of another version.");
  readonly modelFetches = this.counter("model_fetches", "Models read from Redis, for want of a cached copy.");
  readonly reconnects = this.counter("reconnects", "Times that the connection to Redis came back.");

  /** `read` is called at each scrape. */
  gauge(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({
      name: `mistral_${name}`,
      help,
      registers: [this.registry],
      collect: () => gauge.set(read()),
    });
  }

  private counter(name: string, help: string, ...labelNames: string[]): Counter {
    return new Counter({ name: `mistral_${name}_total`, help, labelNames, registers: [this.registry] });
  }
}
