import type { Cumulative, NoOverlap } from "../../../shared/model/constraint.ts";
import type { Expr } from "../../../shared/model/expression.ts";
import type { StreamedModel } from "../../../shared/model/model.ts";
import type { Var } from "../../engine/variable.ts";
import type {
  Operand,
  Resource,
  Structure,
  Timetable,
  Tour,
  Use,
} from "../../search/neighbourhoods/structure.ts";
import type { Compiler } from "../compiler.ts";
import { linksOf } from "./links.ts";

const enum Slots {
  /** A task on a shared resource may follow several others. */
  PerSharedUse = 3,
  MostPerActivity = 6,
  /** Past this many in all, each activity has one. */
  Most = 40_000,
}

/** Nothing interrupts a second compilation, so it is kept to models that take a fraction of a second. */
const enum Recompiled {
  MostVariables = 20_000,
  MostConstraints = 30_000,
  /** Of tables, and of automata once they are unrolled. */
  MostCells = 1_000_000,
  MostWatches = 500_000,
}

interface DraftActivity {
  readonly index: number;
  readonly start: Operand;
  readonly length: Operand;
  slotsWanted: number;
}

/** Finds the tasks, circuits and bins of a model whose constraints have been translated. */
export class StructureReader {
  private readonly activities = new Map<string, DraftActivity>();
  private readonly resources: Resource[] = [];
  private readonly tours: Tour[] = [];
  private readonly packings: Operand[][] = [];
  private readonly tables = new Set<Int32Array>();
  private constraintCount = 0;
  private unrolledCells = 0;
  private hasCustom = false;

  constructor(
    private readonly compiler: Compiler,
    private readonly model: StreamedModel,
  ) {
    for (const constraint of model.constraints) {
      this.constraintCount++;
      if (constraint.kind === "custom") this.hasCustom = true;
      else if (constraint.kind === "extension") this.tables.add(constraint.tuples);
      else if (constraint.kind === "regular")
        this.unrolledCells += constraint.transitions.length * constraint.list.length;
      else if (constraint.kind === "cumulative") this.readCumulative(constraint);
      else if (constraint.kind === "noOverlap") this.readNoOverlap(constraint);
      else if (constraint.kind === "binPacking") this.readPacking(constraint.list);
      else if (constraint.kind === "circuit")
        this.tours.push({ successors: this.operands(constraint.list), firstNode: constraint.start });
    }
  }

  /** Makes variables that the search gives no value, so it comes after all others are made. */
  finish(representatives: readonly Var[], recompile: Structure["recompile"]): Structure {
    const { model, tours, packings } = this;
    const { store } = this.compiler;
    const timetable = this.activities.size > 1 ? this.timetable() : undefined;
    return {
      timetable,
      tours,
      packings,
      readLinks: () => linksOf(model, representatives, store),
      recompile: this.mayRecompile ? recompile : undefined,
    };
  }

  private get mayRecompile(): boolean {
    const cells = [...this.tables].reduce((sum, { length }) => sum + length, this.unrolledCells);
    const { scopes } = this.compiler.store.schedule;
    return (
      !this.hasCustom &&
      this.compiler.store.variableCount <= Recompiled.MostVariables &&
      this.constraintCount <= Recompiled.MostConstraints &&
      scopes.start(scopes.count) <= Recompiled.MostWatches &&
      cells <= Recompiled.MostCells
    );
  }

  private timetable(): Timetable {
    const { compiler, resources } = this;
    const { size } = this.activities;
    const most = Math.min(Slots.MostPerActivity, Math.ceil(Slots.Most / size));
    const activities = Array.from(this.activities.values(), ({ start, length, slotsWanted }) => ({
      start,
      length,
      slots: Array.from({ length: Math.min(most, slotsWanted) }, () => compiler.newUndecided([[0, size]])),
    }));
    return { activities, resources, gate: compiler.newUndecided([[0, 1]]) };
  }

  private readPacking(list: readonly Expr[]): void {
    if (list.length > 1) this.packings.push(this.operands(list));
  }

  private readCumulative({ origins, lengths, heights, condition }: Cumulative): void {
    const uses = origins.map((origin, i) => this.use(origin, lengths[i], heights[i], Slots.PerSharedUse));
    this.resources.push({ uses, capacity: condition.op === "le" ? condition.operand : 0 });
  }

  /** Boxes are tasks along their first axis, as high as they are along the second. */
  private readNoOverlap({ origins, lengths }: NoOverlap): void {
    const dimensions = origins.at(0)?.length ?? 0;
    if (dimensions === 0) return;
    const slots = dimensions === 1 ? 1 : Slots.PerSharedUse;
    const uses = origins.map(([origin], i) => this.use(origin, lengths[i][0], lengths[i].at(1) ?? 1, slots));
    this.resources.push({ uses, capacity: dimensions === 1 ? 1 : 0 });
  }

  private use(origin: Expr, span: Expr, demand: Expr, slots: number): Use {
    const [start, length, height] = this.operands([origin, span, demand]);
    const key = `${start.x} ${length.x}`;
    const activity = this.activities.get(key) ?? {
      index: this.activities.size,
      start,
      length,
      slotsWanted: 0,
    };
    this.activities.set(key, activity);
    activity.slotsWanted += slots;
    return { activity: activity.index, height };
  }

  private operands(list: readonly Expr[]): Operand[] {
    return list.map((expr) => ({ x: this.compiler.variable(expr), expr }));
  }
}

/** Values for a search to try first, so that it imposes no precedence of its own accord. */
export function idleSlots({ timetable }: Structure): [x: Var, value: number][] {
  if (!timetable) return [];
  return [timetable.gate, ...timetable.activities.flatMap(({ slots }) => slots)].map((x) => [x, 0]);
}
