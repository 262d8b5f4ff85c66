import type { Constraint } from "../../shared/model/constraint.ts";
import { InputError } from "../../shared/model/input-error.ts";
import type { StreamedModel, Objective } from "../../shared/model/model.ts";
import type { Configuration } from "../../shared/protocol/configuration.ts";
import type { Cut, Problem } from "../search/problem.ts";
import { Compiler } from "./compiler.ts";
import { TRANSLATIONS, type Translation } from "./constraints/index.ts";
import { compileHints } from "./hints.ts";
import { compileObjective } from "./objective.ts";
import { strengthenCliques } from "./presolve/cliques.ts";
import { keepVariables, mergeEqualVariables } from "./presolve/equal-variables.ts";
import { combineEquations } from "./presolve/equation-systems.ts";
import { invertExactCovers } from "./presolve/exact-covers.ts";
import { postByCases } from "./presolve/index-cases.ts";
import { findIndexedSums, withoutIndexedSums } from "./presolve/indexed-sums.ts";
import { idleSlots, StructureReader } from "./structure/structure.ts";
import { TooWide } from "./too-wide.ts";

/** Builds the store for one configuration. Refuses, with an `InputError`, a model that it cannot solve exactly. */
export function compile(model: StreamedModel, configuration: Configuration, onStep?: () => void): Problem {
  const { representatives, domains } =
    configuration.presolve === "on" ? mergeEqualVariables(model) : keepVariables(model);
  const compiler = new Compiler(domains, representatives, configuration);
  translateConstraints(compiler, model, onStep);
  const seeksStructure = configuration.lns === "on" && model.objective && !compiler.isContradictory;
  const reader = seeksStructure ? new StructureReader(compiler, model) : undefined;
  const cut = model.objective && translateObjective(compiler, model.objective);
  compiler.flush();
  const structure = reader?.finish(representatives, (other) => compile(model, other));
  const { store, isContradictory, inputs, extraDecisions } = compiler;
  const hints = compileHints(
    model,
    representatives,
    structure ? idleSlots(structure) : [],
    compiler.suggestedPhases,
  );
  const decidedCount = store.variableCount - compiler.undecidedCount;
  return {
    store,
    isContradictory,
    representatives,
    hints,
    extraDecisions,
    inputs,
    decidedCount,
    cut,
    structure,
  };
}

function translateConstraints(compiler: Compiler, model: StreamedModel, onStep?: () => void): void {
  const { configuration } = compiler;
  const splitsSums = configuration.presolve === "on" && configuration.learning === "on";
  const indexedSums = splitsSums ? findIndexedSums(model) : [];
  translateAll(compiler, withoutIndexedSums(model.constraints, indexedSums), onStep);
  for (const indexed of indexedSums) postByCases(compiler, indexed);
  if (configuration.presolve === "on") {
    strengthenCliques(compiler);
    combineEquations(compiler);
    invertExactCovers(compiler);
  }
}

/** What is too wide at first waits until the other constraints have tightened its variables. */
function translateAll(compiler: Compiler, constraints: Iterable<Constraint>, onStep?: () => void): void {
  const translateThoseThatFit = (round: Iterable<Constraint>): Constraint[] => {
    const tooWide: Constraint[] = [];
    for (const constraint of round) {
      onStep?.();
      if (translate(compiler, constraint)) tooWide.push(constraint);
    }
    return tooWide;
  };
  let waiting = translateThoseThatFit(constraints);
  for (let before = Infinity; waiting.length > 0 && waiting.length < before;) {
    compiler.propagateRoot();
    before = waiting.length;
    waiting = translateThoseThatFit(waiting);
  }
  compiler.keepsWidePredicatesWhole = true;
  for (const constraint of waiting) {
    const obstacle = translate(compiler, constraint);
    if (obstacle && !compiler.isContradictory) throw refusal(constraint, obstacle.message);
  }
}

function translate(compiler: Compiler, constraint: Constraint): TooWide | undefined {
  const translation = TRANSLATIONS[constraint.kind] as Translation<Constraint["kind"]>;
  try {
    translation(compiler, constraint);
    return undefined;
  } catch (error) {
    if (error instanceof TooWide) return error;
    throw error;
  }
}

function translateObjective(compiler: Compiler, objective: Objective): Cut | undefined {
  compiler.propagateRoot();
  try {
    return compiler.isContradictory ? undefined : compileObjective(compiler, objective);
  } catch (error) {
    throw error instanceof TooWide ? new InputError(`the objective is too wide: ${error.message}`) : error;
  }
}

function refusal({ kind, name, line }: Constraint, reason: string): InputError {
  return new InputError(`cannot solve <${kind}>${name === undefined ? "" : ` "${name}"`}: ${reason}`, {
    line,
  });
}
