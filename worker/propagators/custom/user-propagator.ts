import { CodeFailure, verdictOf } from "../../../shared/model/custom/code.ts";
import type * as facade from "../../../shared/model/custom/facade.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { demandRunning, DomainView, type Run } from "./domain-view.ts";

const EVENTS = new Map<facade.DomainEvent, Event>([
  ["any", Event.Any],
  ["min", Event.Min],
  ["max", Event.Max],
  ["bounds", Event.Bounds],
  ["fixed", Event.Fixed],
]);

/** Runs a user's propagator behind the public facade. Its strength and its cost are the user's. */
export class UserPropagator implements Propagator {
  readonly priority = Priority.Linear;
  private readonly run: Run = { phase: "building" };
  private readonly user: facade.Propagator;
  private readonly events: readonly Event[];

  constructor(
    store: Store,
    private readonly scope: readonly Var[],
    UserClass: facade.PropagatorClass<unknown[]>,
    args: readonly unknown[],
  ) {
    try {
      if (typeof UserClass.check !== "function")
        throw new TypeError(`the propagator class ${UserClass.name} needs a static check(values)`);
      this.user = new UserClass(scopeView(store, scope, this.run), ...args);
      this.events = eventsOf(this.user, scope.length);
    } catch (error) {
      throw new CodeFailure(error);
    }
    this.run.phase = "idle";
  }

  subscribe(watch: Watch): void {
    this.scope.forEach((x, position) => watch(x, this.events[position], position));
  }

  propagate(store: Store): boolean {
    const { run } = this;
    run.phase = "running";
    try {
      return verdictOf(this.user.propagate(), "propagate") && run.phase === "running";
    } catch (error) {
      throw new CodeFailure(error);
    } finally {
      run.phase = "idle";
      // A watch that is left untaken would never fire again.
      while (store.nextChanged() >= 0);
    }
  }
}

function eventsOf({ wakesOn = "any" }: facade.Propagator, count: number): Event[] {
  const names = typeof wakesOn === "string" ? Array.from({ length: count }, () => wakesOn) : wakesOn;
  if (names.length !== count) throw new TypeError(`wakesOn has ${names.length} events for ${count} items`);
  return names.map((name) => {
    const event = EVENTS.get(name);
    if (event === undefined)
      throw new TypeError(`wakesOn takes ${[...EVENTS.keys()].join(", ")}, not "${name}"`);
    return event;
  });
}

function scopeView(store: Store, scope: readonly Var[], run: Run): facade.Scope {
  return {
    domains: scope.map((x) => new DomainView(store, x, run)),
    reversible(initial) {
      if (run.phase !== "building") throw new Error("reversible is allowed only in the constructor");
      return reversibleView(store, initial);
    },
    nextChanged() {
      demandRunning(run, "nextChanged");
      const position = store.nextChanged();
      return position < 0 ? undefined : position;
    },
    retire() {
      demandRunning(run, "retire");
      store.retire();
    },
  };
}

function reversibleView({ trail }: Store, initial: number): facade.Reversible {
  const cell = trail.newWideCell(initial);
  return {
    get value() {
      return trail.getWide(cell);
    },
    set value(value) {
      trail.setWide(cell, value);
    },
  };
}
