import { AdjacencyBuilder, NO_ADJACENCY } from "./adjacency.ts";
import { highestBit, lowestBit } from "./bits.ts";
import { IntLists } from "./int-lists.ts";
import { IntStack, withRoom } from "./int-stack.ts";
import { Event, NO_PROPAGATOR, Priority, type Propagator, type PropagatorId } from "./propagator.ts";
import type { Var } from "./variable.ts";

const enum State {
  Idle,
  Queued,
  /** Running an idempotent propagator, whose own changes do not concern it. */
  Deaf,
  /** Entailed, until backtrack. */
  Asleep,
}

const enum Link {
  End = -1,
  Unlisted = -2,
}

const enum Layout {
  /** A variable has one list of watchers for each single event, at the index of that event's bit. */
  ListsPerVariable = 4,
}

/** Takes the place of a removed propagator, which may still be in a queue. */
const IDLE: Propagator = { priority: Priority.Slow, subscribe: () => {}, propagate: () => true };

/** Who watches what, and who runs next: a first-in first-out queue for each priority. */
export class Schedule {
  readonly propagators: Propagator[] = [];
  /** The variables that each propagator watches. One may be there twice. */
  readonly scopes = new IntLists<Var>();
  private states = new Uint8Array(16);
  private priorities = new Uint8Array(16);
  private idempotent = new Uint8Array(16);
  private nextInQueue = new Int32Array(16);
  private readonly heads = new Int32Array(Priority.Count);
  private readonly tails = new Int32Array(Priority.Count);
  private busyPriorities = 0;

  /** A watcher is a propagator's id, or the complement of a tagged watch's index. */
  private readonly watches = new AdjacencyBuilder();
  private watchers = NO_ADJACENCY;
  private indexedPropagators = 0;
  private readonly removed = new Set<number>();

  private readonly tags = new IntStack();
  private readonly tagOwners = new IntStack();
  /** Each propagator's fired watches form a linked list. */
  private readonly nextFired = new IntStack();
  private firstFired = new Int32Array(16);

  private readonly sleepers = new IntStack();
  private readonly sleeperMarks = new IntStack();

  add(propagator: Propagator): PropagatorId {
    const id = (this.propagators.push(propagator) - 1) as PropagatorId;
    this.makeRoom(id + 1);
    this.priorities[id] = propagator.priority;
    this.idempotent[id] = propagator.idempotent ? 1 : 0;
    this.firstFired[id] = Link.End;
    propagator.subscribe((x, event, tag) => this.watch(id, x, event, tag));
    this.scopes.close();
    this.wake(id);
    return id;
  }

  /** At the root. The propagator never runs again. */
  remove(id: PropagatorId): void {
    this.removed.add(id);
    this.propagators[id] = { ...IDLE, memberScopes: this.propagators[id].memberScopes };
    this.indexedPropagators = -1;
  }

  priorityOf(id: number): Priority {
    return this.priorities[id];
  }

  /** Rebuilds the lists of watchers, if propagators or variables have been added. */
  index(variableCount: number): void {
    const lists = variableCount * Layout.ListsPerVariable;
    if (this.indexedPropagators === this.propagators.length && this.watchers.starts.length > lists) return;
    if (this.removed.size > 0) this.dropRemovedWatches();
    this.watchers = this.watches.build(lists);
    this.indexedPropagators = this.propagators.length;
  }

  wake(id: PropagatorId): void {
    if (this.states[id] === State.Idle) this.enqueue(id);
  }

  wakeWatchers(x: Var, events: number): void {
    const { starts, items } = this.watchers;
    const { states } = this;
    for (let rest = events, list = x * Layout.ListsPerVariable; rest !== 0; rest >>= 1, list++) {
      if ((rest & 1) === 0) continue;
      for (let at = starts[list], end = starts[list + 1]; at < end; at++) {
        const watcher = items[at] as PropagatorId;
        if (watcher < 0) this.fire(~watcher);
        else if (states[watcher] === State.Idle) this.enqueue(watcher);
      }
    }
  }

  /** Takes the next propagator to run. Call `finish` once its changes have woken the others. */
  start(): PropagatorId {
    return this.busyPriorities === 0 ? NO_PROPAGATOR : this.startAt(lowestBit(this.busyPriorities));
  }

  startDearest(): PropagatorId {
    return this.busyPriorities === 0 ? NO_PROPAGATOR : this.startAt(highestBit(this.busyPriorities));
  }

  private startAt(priority: Priority): PropagatorId {
    const id = this.heads[priority] as PropagatorId;
    if (id === this.tails[priority]) this.busyPriorities ^= 1 << priority;
    else this.heads[priority] = this.nextInQueue[id];
    this.states[id] = this.idempotent[id] === 1 ? State.Deaf : State.Idle;
    return id;
  }

  finish(id: PropagatorId): void {
    if (this.states[id] === State.Deaf) this.states[id] = State.Idle;
  }

  /** The tag of one of a propagator's fired watches, or -1. */
  takeFired(id: PropagatorId): number {
    const watch = this.firstFired[id];
    if (watch === Link.End) return -1;
    this.firstFired[id] = this.nextFired.items[watch];
    this.nextFired.items[watch] = Link.Unlisted;
    return this.tags.items[watch];
  }

  putToSleep(id: PropagatorId): void {
    if (this.states[id] === State.Asleep) return;
    this.states[id] = State.Asleep;
    this.sleepers.push(id);
    this.forgetFired(id);
  }

  /** After a failure, nothing that was waiting matters any more. */
  abandon(running: PropagatorId): void {
    const first = running === NO_PROPAGATOR ? this.start() : running;
    for (let id = first; id !== NO_PROPAGATOR; id = this.start()) {
      this.forgetFired(id);
      this.finish(id);
    }
  }

  pushLevel(): void {
    this.sleeperMarks.push(this.sleepers.length);
  }

  popLevel(): void {
    const mark = this.sleeperMarks.pop();
    while (this.sleepers.length > mark) this.states[this.sleepers.pop()] = State.Idle;
  }

  private dropRemovedWatches(): void {
    const { removed, tagOwners } = this;
    this.watches.keep((watcher) => !removed.has(watcher < 0 ? tagOwners.items[~watcher] : watcher));
    removed.clear();
  }

  private watch(id: PropagatorId, x: Var, event: Event, tag: number | undefined): void {
    const watcher = tag === undefined ? id : ~this.addFiredWatch(id, tag);
    for (let list = 0; list < Layout.ListsPerVariable; list++) {
      if (event & (1 << list)) this.watches.add(x * Layout.ListsPerVariable + list, watcher);
    }
    this.scopes.push(x);
  }

  private addFiredWatch(id: PropagatorId, tag: number): number {
    this.tags.push(tag);
    this.tagOwners.push(id);
    this.nextFired.push(this.firstFired[id]);
    return (this.firstFired[id] = this.tags.length - 1);
  }

  private fire(watch: number): void {
    const id = this.tagOwners.items[watch] as PropagatorId;
    const state = this.states[id];
    if (state > State.Queued || this.nextFired.items[watch] !== Link.Unlisted) return;
    this.nextFired.items[watch] = this.firstFired[id];
    this.firstFired[id] = watch;
    if (state === State.Idle) this.enqueue(id);
  }

  private forgetFired(id: PropagatorId): void {
    while (this.firstFired[id] !== Link.End) this.takeFired(id);
  }

  private enqueue(id: PropagatorId): void {
    const priority = this.priorities[id];
    this.states[id] = State.Queued;
    if (this.busyPriorities & (1 << priority)) this.nextInQueue[this.tails[priority]] = id;
    else this.heads[priority] = id;
    this.tails[priority] = id;
    this.busyPriorities |= 1 << priority;
  }

  private makeRoom(count: number): void {
    this.states = withRoom(this.states, count);
    this.priorities = withRoom(this.priorities, count);
    this.idempotent = withRoom(this.idempotent, count);
    this.nextInQueue = withRoom(this.nextInQueue, count);
    this.firstFired = withRoom(this.firstFired, count);
  }
}
