import type { Constraint as ConstraintData } from "../constraint.ts";
import type { Objective } from "../model.ts";
import { rangesOf, type Ranges } from "../ranges.ts";
import { Call } from "./call.ts";
import { Contents, CONTENTS, RESERVED_PREFIX } from "./contents.ts";
import {
  BoolExpr,
  BoolVar,
  GlobalConstraint,
  IntExpr,
  IntVar,
  WHOLE,
  type Constraint,
  type IntLike,
} from "./expressions.ts";
import type { Task, TaskOptions } from "./task.ts";
import { constraintsFor } from "./terms/posting.ts";
import { constant, variableTerm, type Term } from "./terms/term.ts";

/** The least and the greatest value of a variable, or a list of its values. */
export type BoundsOrValues = [min: number, max: number] | [values: readonly number[]];

type VariableClass<Made> = new (term: Term, name: string) => Made;

const BOOLEAN: Ranges = [[0, 1]];

/** A problem: variables, constraints on them, and perhaps an objective. Give it to `solve`. */
export class Model {
  readonly [CONTENTS] = new Contents();

  /** A variable from `min` to `max`, both included, or with one of a list of values. */
  intVar(name: string, ...domain: BoundsOrValues): IntVar {
    const call = new Call("intVar");
    return declareAll(this, call, IntVar, domainOf(call, domain), name, {})[0];
  }

  /** A variable that is 0 or 1. */
  boolVar(name: string): BoolVar {
    return declareAll(this, new Call("boolVar"), BoolVar, BOOLEAN, name, {})[0];
  }

  /** The variables `name[0]` to `name[count - 1]`. */
  intVars(name: string, count: number, ...domain: BoundsOrValues): IntVar[] {
    const call = new Call("intVars");
    return declareAll(this, call, IntVar, domainOf(call, domain), name, { count });
  }

  /** The Boolean variables `name[0]` to `name[count - 1]`. */
  boolVars(name: string, count: number): BoolVar[] {
    return declareAll(this, new Call("boolVars"), BoolVar, BOOLEAN, name, { count });
  }

  /** The variables `name[row][column]`, as an array of rows. */
  intMatrix(name: string, rows: number, columns: number, ...domain: BoundsOrValues): IntVar[][] {
    const call = new Call("intMatrix");
    const cells = declareAll(this, call, IntVar, domainOf(call, domain), name, { rows, columns });
    return inRows(cells, rows, columns);
  }

  /** The Boolean variables `name[row][column]`, as an array of rows. */
  boolMatrix(name: string, rows: number, columns: number): BoolVar[][] {
    const cells = declareAll(this, new Call("boolMatrix"), BoolVar, BOOLEAN, name, { rows, columns });
    return inRows(cells, rows, columns);
  }

  /** Something to schedule, for `noOverlap` and `cumulative`. */
  task(name: string, options: TaskOptions): Task {
    const call = new Call("task", this);
    call.options(options, ["length", "earliestStart", "latestEnd", "optional"]);
    const lengthTerm = call.operand(options.length, "length");
    const [shortest, longest] = lengthTerm.bounds;
    const from = call.integer(options.earliestStart ?? 0, "earliestStart");
    const to = call.integer(options.latestEnd, "latestEnd", from);
    const optional = call.flag(options.optional, "optional");
    if (shortest < 0) call.fail(`length must not be negative, but can be ${shortest}`);
    if (from + shortest > to && !optional)
      call.fail(`a length of ${shortest} does not fit from ${from} to ${to}`);
    const names = [`${call.text(name, "name")}.start`, ...(optional ? [`${name}.present`] : [])];
    this[CONTENTS].usage.checkVariables(names.length, BOOLEAN, (reason) => call.fail(reason));
    claimNames(this, call, names);

    const lastStart = Math.max(from, to - shortest);
    const start = declare(this, IntVar, names[0], [[from, lastStart]]);
    const present = optional ? declare(this, BoolVar, names[1], BOOLEAN) : new BoolExpr(constant(1));
    const length = new IntExpr(lengthTerm);
    const end = start.plus(length);
    if (lastStart + longest > to) this.post(optional ? present.implies(end.le(to)) : end.le(to));
    return { name, start, length, end, present };
  }

  /** Requires a constraint, or each of a list. `explain` and messages call it by `name`, which must be new. */
  post(constraint: Constraint | readonly Constraint[], name?: string): void {
    const call = new Call("post", this);
    const { constraints, constraintNames, lower } = this[CONTENTS];
    const checked = (given: unknown, label: string): (() => ConstraintData[]) => {
      if (given instanceof GlobalConstraint) {
        call.claim(given[WHOLE].owner, label);
        return () => [given[WHOLE].build(lower)];
      }
      const test = call.test(given, label);
      return () => constraintsFor(test, lower);
    };
    const builders = Array.isArray(constraint)
      ? call.list(constraint, "constraints", checked)
      : [checked(constraint, "the constraint")];
    if (name !== undefined && constraintNames.has(call.text(name, "name")))
      call.fail(`there is already a constraint named "${name}"; to share a name, post an array`);
    const built = builders.flatMap((build) => build());
    for (const data of built) constraints.push(name === undefined ? data : { ...data, name });
    if (name !== undefined) constraintNames.add(name);
  }

  /** Asks for the least value. Of a list, each item only breaks the ties of those before it. Replaces any earlier objective. */
  minimize(objective: IntLike | readonly IntLike[]): void {
    setObjective(this, "minimize", objective);
  }

  /** Asks for the greatest value. Of a list, each item only breaks the ties of those before it. Replaces any earlier objective. */
  maximize(objective: IntLike | readonly IntLike[]): void {
    setObjective(this, "maximize", objective);
  }
}

function domainOf(call: Call, [first, second]: BoundsOrValues): Ranges {
  if (typeof first === "object" && second === undefined)
    return rangesOf(call.filled(call.integers(first, "values"), "values"));
  const [min, max] = [call.integer(first, "min"), call.integer(second, "max")];
  return min <= max ? [[min, max]] : call.fail(`min (${min}) is above max (${max})`);
}

/** Takes the name of a variable, or of an array with these sizes, and gives the names of its cells. */
function reserve(
  model: Model,
  call: Call,
  name: string,
  shape: Record<string, number>,
  domain: Ranges,
): string[] {
  const sizes = Object.entries(shape).map(([label, size]) => call.integer(size, label, 0));
  const count = sizes.reduce((product, size) => product * size, 1);
  const { usage } = model[CONTENTS];
  usage.checkVariables(Math.max(count, ...sizes), domain, (reason) => call.fail(reason));
  let cells = [call.text(name, "name")];
  for (const length of sizes)
    cells = cells.flatMap((prefix) => Array.from({ length }, (_, i) => `${prefix}[${i}]`));
  claimNames(model, call, [name, ...cells]);
  if (sizes.length > 0 && count > 0) model[CONTENTS].arrays.push({ name, sizes });
  return cells;
}

function claimNames(model: Model, call: Call, wanted: readonly string[]): void {
  const { names } = model[CONTENTS];
  if (wanted[0].startsWith(RESERVED_PREFIX))
    call.fail(
      `the name "${wanted[0]}" begins with ${RESERVED_PREFIX}, which is kept for introduced variables`,
    );
  const taken = wanted.find((name) => names.has(name));
  if (taken !== undefined) call.fail(`the name "${taken}" is already taken`);
  for (const name of wanted) names.add(name);
}

function declare<Made>(model: Model, Class: VariableClass<Made>, name: string, domain: Ranges): Made {
  return new Class(variableTerm(model, model[CONTENTS].declare({ name, domain }), domain), name);
}

function declareAll<Made>(
  model: Model,
  call: Call,
  Class: VariableClass<Made>,
  domain: Ranges,
  name: string,
  shape: Record<string, number>,
): Made[] {
  return reserve(model, call, name, shape, domain).map((cell) => declare(model, Class, cell, domain));
}

function inRows<Cell>(cells: readonly Cell[], rows: number, columns: number): Cell[][] {
  return Array.from({ length: rows }, (_, row) => cells.slice(row * columns, (row + 1) * columns));
}

function setObjective(model: Model, sense: Objective["sense"], objective: unknown): void {
  const call = new Call(sense, model);
  const lexicographic = Array.isArray(objective);
  const terms = lexicographic
    ? call.filled(call.operands(objective, "objectives"), "objectives")
    : [call.operand(objective, "the objective")];
  const contents = model[CONTENTS];
  contents.objective = { sense, levels: terms.map(contents.lower), ...(lexicographic && { lexicographic }) };
}
