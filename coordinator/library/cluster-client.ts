import type { Model } from "../../shared/model/api/index.ts";
import type { RaceOptions, Listening, Stopping, Targeting } from "./portable/options.ts";
import type { Result, SolutionStream } from "./portable/result.ts";

/** The options of a cluster client's `submit`. */
export interface SubmitOptions extends RaceOptions, Targeting {
  /** Submitting the same model under the same id again starts nothing. By default it is random. */
  readonly id?: string;
  /** From -100 to 100. Higher goes first. */
  readonly priority?: number;
  /** How many seconds the race stays in Redis after its end; seven days by default. */
  readonly keep?: number;
}

/** The options of a cluster client's `watch`. Here `signal` stops the following, and the race goes on. */
export interface WatchOptions extends Stopping {
  /** The model that was submitted, so that its expressions can be read. Without it, name the variables. */
  readonly model?: Model;
}

/** The options of a cluster client's `wait`. */
export interface WaitOptions extends WatchOptions, Listening {}

/** A connection to a cluster. It holds no state of any race, so another process may follow what it submits. */
export interface ClusterClient {
  /** Starts a race on a model or a file, and gives its id. */
  submit(model: Model | string, options?: SubmitOptions): Promise<string>;
  /** Gives the race's result once it has ended. */
  wait(id: string, options?: WaitOptions): Promise<Result>;
  /** Gives the race's solutions as they come, starting with the best so far. Leaving the loop does not end it. */
  watch(id: string, options?: WatchOptions): SolutionStream;
  /** Ends the race, after which `wait` gives the best so far. Does nothing if it has ended. */
  cancel(id: string): Promise<void>;
  /** Closes the connection, which until then keeps the process alive. Races go on. */
  close(): Promise<void>;
}
