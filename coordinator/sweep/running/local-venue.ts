import { hostname } from "node:os";
import type { Solution } from "../../../shared/protocol/attempt.ts";
import { objectiveOf } from "../../../shared/protocol/result.ts";
import { LocalRace } from "../../race/local/local-race.ts";
import type { Settings } from "../folder/manifest.ts";
import type { Improvement } from "../folder/run.ts";
import type { ReadInstance } from "../instances/errands.ts";
import { runPeer } from "../peers/peer-run.ts";
import { addImprovement } from "./trajectory.ts";
import { measurementOf, trialOf, type OwnEntry } from "./trial.ts";
import { failure, type Job, type Measurement, type Venue } from "./venue.ts";
import { WarmSlots, type Lease } from "./warm-slots.ts";

/** This machine: its threads for our own entries, and its processes for peers. */
export class LocalVenue implements Venue {
  readonly capacity: number;
  private readonly warm = new WarmSlots();
  private readonly worker = hostname();

  constructor(
    readonly slots: number,
    private readonly settings: Settings,
  ) {
    this.capacity = slots;
  }

  async run(job: Job): Promise<Measurement> {
    const { entry, model } = job;
    if (entry.kind === "peer") return runPeer(entry.command, job, this.settings, this.worker);
    if (model instanceof Error) return failure(model.message, this.worker);
    const lease = await this.warm.lease(entry.kind === "race" ? entry.slots : 1);
    return this.race(entry, model, job, lease).finally(() => lease.end());
  }

  close(): Promise<void> {
    return this.warm.close();
  }

  private async race(entry: OwnEntry, model: ReadInstance, job: Job, lease: Lease): Promise<Measurement> {
    const { signal } = job;
    const start = performance.now();
    const seconds = (): number => (performance.now() - start) / 1000;
    const improvements: Improvement[] = [];
    const onImprovement = ({ cost }: Solution): void =>
      cost && addImprovement(improvements, [seconds(), objectiveOf(model.outline, cost)]);
    const request = trialOf(entry, job, model.kind, this.settings);
    const limitMs = request.goal.trial?.limitMs;
    const timed = { ...request, deadline: limitMs && request.startedAt + limitMs };
    const race = new LocalRace(model, timed, { onImprovement }, lease, request.lineup.members.length);
    const cancel = (): void => race.cancel();
    if (signal.aborted) cancel();
    signal.addEventListener("abort", cancel);
    try {
      return { ...measurementOf(await race.result, seconds(), improvements), worker: this.worker };
    } catch (error) {
      return failure((error as Error).message, this.worker, seconds());
    } finally {
      signal.removeEventListener("abort", cancel);
    }
  }
}
