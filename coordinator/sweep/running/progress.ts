import { Format, SingleBar, type Options, type Params } from "cli-progress";
import type { Run } from "../folder/run.ts";

/** Where standard error is a file, the bar is a line this often. */
const LOG_INTERVAL_MS = 30_000;

/** The bar and the messages, on standard error. */
export class Progress {
  private errors = 0;
  private isStarted = false;
  private readonly bar = new SingleBar({
    stream: process.stderr,
    format: (options, params) => this.line(options, params),
    barsize: 24,
    fps: 4,
    // Otherwise it turns the terminal's wrapping off, and a kill leaves it so.
    linewrap: true,
    noTTYOutput: true,
    notTTYSchedule: LOG_INTERVAL_MS,
  });

  start(total: number): void {
    this.isStarted = total > 0;
    if (this.isStarted) this.bar.start(total, 0);
  }

  count({ status }: Run): void {
    if (status === "ERROR") this.errors++;
    this.bar.increment();
  }

  say(message: string): void {
    const clearBar = this.isStarted && process.stderr.isTTY ? "\r\x1b[K" : "";
    process.stderr.write(`${clearBar}${message}\n`);
  }

  warn(message: string): void {
    this.say(`mistral: ${message}`);
  }

  stop(): void {
    this.bar.stop();
    this.isStarted = false;
  }

  /** Runs differ too much for the library's estimate, which follows the last few, so this one averages them all. */
  private line(options: Options, { progress, value, total, startTime }: Params): string {
    const elapsed = (Date.now() - startTime) / 1000;
    const time = (seconds: number): string => Format.TimeFormat(Math.round(seconds), options, 1);
    const parts = [`${value}/${total} runs in ${time(elapsed)}`];
    if (value > 0 && value < total) parts.push(`about ${time((elapsed * (total - value)) / value)} left`);
    if (this.errors > 0) parts.push(`${this.errors} failed`);
    return `[${Format.BarFormat(progress, options)}] ${parts.join(", ")}`;
  }
}
