import type { IntStack } from "./int-stack.ts";
import { Narrowing } from "./narrowing.ts";
import { NO_PROPAGATOR, type Propagator, type PropagatorId } from "./propagator.ts";
import { Atom } from "./reasons/fact.ts";
import { Schedule } from "./schedule.ts";
import { Trail } from "./trail.ts";
import type { Var } from "./variable.ts";

export const enum Outcome {
  Consistent,
  Failed,
  /** Call `propagate` again to carry on. */
  Interrupted,
}

const enum Polling {
  /** How many propagators run between two looks at the interrupt. */
  Interval = 32,
  /**
   * After this many runs, and a few for each propagator, dear propagators get turns out of order. A cycle of cheap
   * ones could otherwise creep over a wide domain for hours, while a dear one that sees the cycle waits.
   */
  Patience = 1 << 13,
  PatiencePerPropagator = 8,
  /** From then on, how many run between two wakings of the overseer. */
  OverseerInterval = 1 << 12,
}

export interface Interrupt {
  isInterrupted(): boolean;
}

const NEVER: Interrupt = { isInterrupted: () => false };

/** The solver's state: domains, propagators and what to undo. It runs the propagators that changes wake. */
export class Store extends Narrowing {
  readonly trail = new Trail();
  readonly schedule = new Schedule();
  /** How many times propagators have run. It measures effort in a way that replays. */
  work = 0;
  /** The propagator that failed last. */
  failureCause = NO_PROPAGATOR;
  /** Is woken by every change. */
  private listener = NO_PROPAGATOR;
  /** Is woken now and then by a very long propagation. */
  private overseer = NO_PROPAGATOR;
  /** So that a pause does not change the order in which propagators run. */
  private runsBeforePause = 0;

  /** Posts the one propagator that every change wakes. It must be idempotent. */
  postListener(propagator: Propagator): PropagatorId {
    return (this.listener = this.post(propagator));
  }

  /** Posts the one propagator that a very long propagation wakes. */
  postOverseer(propagator: Propagator): void {
    this.overseer = this.post(propagator);
  }

  /** Right after a failure, pushes the variables at fault, and tells whether its propagator named any. */
  blame(into: IntStack): boolean {
    into.length = 0;
    this.schedule.propagators[this.failureCause].blame?.(this, into);
    return into.length > 0;
  }

  /** Always true. The running propagator is entailed, and sleeps until backtrack. */
  retire(): true {
    this.schedule.putToSleep(this.running);
    return true;
  }

  /** The tag of a watch of the running propagator that has fired and not yet been taken, or -1. */
  nextChanged(): number {
    return this.schedule.takeFired(this.running);
  }

  /** Adds a propagator, at the root. It first runs in the next `propagate`. */
  post(propagator: Propagator): PropagatorId {
    return this.schedule.add(propagator);
  }

  /** Runs propagators until none has anything left to do. */
  propagate(interrupt: Interrupt = NEVER): Outcome {
    const { schedule } = this;
    schedule.index(this.variableCount);
    this.wakeWatchers();
    const patience = Polling.Patience + Polling.PatiencePerPropagator * schedule.propagators.length;
    let runs = this.runsBeforePause;
    this.runsBeforePause = 0;
    for (;;) {
      const id =
        runs > patience && runs % Polling.Interval === 0 ? schedule.startDearest() : schedule.start();
      if (id === NO_PROPAGATOR) return Outcome.Consistent;
      this.running = id;
      this.work++;
      this.refused.kind = Atom.False;
      const holds = schedule.propagators[id].propagate(this);
      this.running = NO_PROPAGATOR;
      if (!holds) return this.abandon(id);
      this.wakeWatchers();
      schedule.finish(id);
      if (++runs % Polling.Interval !== 0) continue;
      if (runs > patience && runs % Polling.OverseerInterval === 0 && this.overseer !== NO_PROPAGATOR)
        schedule.wake(this.overseer);
      if (!interrupt.isInterrupted()) continue;
      this.runsBeforePause = runs;
      return Outcome.Interrupted;
    }
  }

  /** Opens a level. Propagation must be at its fixpoint. */
  override pushLevel(): void {
    super.pushLevel();
    this.trail.pushLevel();
    this.schedule.pushLevel();
  }

  override popLevel(): void {
    this.dropPending(NO_PROPAGATOR);
    super.popLevel();
    this.trail.popLevel();
    this.schedule.popLevel();
  }

  private wakeWatchers(): void {
    const { touched, events, schedule } = this;
    if (this.listener !== NO_PROPAGATOR && touched.length > 0) schedule.wake(this.listener);
    for (let i = 0; i < touched.length; i++) {
      const x = touched.items[i] as Var;
      schedule.wakeWatchers(x, events[x]);
      events[x] = 0;
    }
    touched.length = 0;
  }

  private abandon(culprit: PropagatorId): Outcome.Failed {
    this.failureCause = culprit;
    this.dropPending(culprit);
    return Outcome.Failed;
  }

  private dropPending(running: PropagatorId): void {
    this.runsBeforePause = 0;
    while (this.touched.length > 0) this.events[this.touched.pop()] = 0;
    this.schedule.abandon(running);
  }
}
