import { stripVTControlCharacters } from "node:util";
import type { ObjectiveValue } from "../../../shared/protocol/result.ts";
import type { Improvement } from "../folder/run.ts";
import { addImprovement } from "../running/trajectory.ts";

/** Each output item's cells, by its name. A single variable has one. */
export type PrintedValues = ReadonlyMap<string, readonly number[]>;

export type PrintedSolution =
  | { readonly protocol: "xcsp"; readonly text: string }
  | { readonly protocol: "flatzinc"; readonly values: PrintedValues };

/** `exhausted` follows a FlatZinc solver's last solution, whether or not there is an objective. */
type Answer = "SAT" | "OPTIMAL" | "UNSAT" | "UNKNOWN" | "exhausted" | "refused";

/** What a peer has said. Of what came after its limit, only the solution and the statistics count. */
export interface Testimony {
  answer?: Answer;
  /** When it first said that it had a solution. */
  solvedAt?: number;
  readonly improvements: Improvement[];
  solution?: PrintedSolution;
  /** When a FlatZinc solver printed that solution. */
  printedAt?: number;
  hasImprovedLate: boolean;
  nodes?: number;
  failures?: number;
}

/** What it takes to read a peer's objective. */
export interface ObjectiveShape {
  readonly levels: number;
  readonly isArray: boolean;
  readonly name?: string;
}

const ANSWERS: ReadonlyMap<string, Answer> = new Map([
  ["s SATISFIABLE", "SAT"],
  ["s OPTIMUM FOUND", "OPTIMAL"],
  ["s UNSATISFIABLE", "UNSAT"],
  ["s UNKNOWN", "UNKNOWN"],
  ["s UNSUPPORTED", "refused"],
  ["==========", "exhausted"],
  ["=====UNSATISFIABLE=====", "UNSAT"],
  ["=====UNKNOWN=====", "UNKNOWN"],
  ["=====UNBOUNDED=====", "UNKNOWN"],
  ["=====UNSATorUNBOUNDED=====", "UNKNOWN"],
  ["=====ERROR=====", "refused"],
]);

const FLATZINC_SOLUTION_END = "----------";
const BOOLEANS: ReadonlyMap<string, number> = new Map([
  ["false", 0],
  ["true", 1],
]);
/** `x = 3;`, `x = [1, 2];` or `x = array1d(1..2, [1, 2]);` */
const ASSIGNMENT = /^(\w+)\s*=\s*(?:(?:array\d+d\([^[]*)?\[([^\]]*)\]\)?|(-?\w+))\s*;$/;

/** Follows a solver's output, in the protocol of the XCSP3 competitions or in FlatZinc's. No line means something in both. */
export class Transcript {
  readonly testimony: Testimony = { improvements: [], hasImprovedLate: false };
  /** Set once the peer's time is up. */
  isLate = false;
  private instantiation = "";
  private assignments = new Map<string, number[]>();

  constructor(private readonly shape: ObjectiveShape) {}

  hear(coloured: string, seconds: number): void {
    const line = stripVTControlCharacters(coloured).trim();
    const answer = ANSWERS.get(line.replace(/^s\s+/, "s "));
    if (answer) this.hearAnswer(answer, seconds);
    else if (/^o\s/.test(line)) this.hearObjective(line.split(/\s+/).slice(1).map(Number), seconds);
    else if (/^v\s/.test(line) && !/^v\s*=/.test(line)) this.hearValues(line.slice(2));
    else if (line === FLATZINC_SOLUTION_END) this.endSolution(seconds);
    if (line.endsWith(";")) this.hearAssignment(line);
    else if (!answer) this.hearStatistic(line);
  }

  private hearAnswer(answer: Answer, seconds: number): void {
    if (this.isLate) return;
    this.testimony.answer = answer;
    if (answer === "SAT" || answer === "OPTIMAL") this.testimony.solvedAt ??= seconds;
  }

  private hearObjective(numbers: readonly number[], seconds: number): void {
    const { testimony, shape } = this;
    const levels = numbers.slice(0, Math.max(1, shape.levels));
    if (levels.length < shape.levels || !levels.every(Number.isFinite)) return;
    const objective: ObjectiveValue = shape.isArray ? levels : levels[0];
    if (this.isLate) testimony.hasImprovedLate = true;
    else {
      testimony.solvedAt ??= seconds;
      addImprovement(testimony.improvements, [seconds, objective]);
    }
  }

  private hearValues(text: string): void {
    this.instantiation = `${text.includes("<instantiation") ? "" : this.instantiation}${text}\n`;
    if (text.includes("</instantiation"))
      this.testimony.solution = { protocol: "xcsp", text: this.instantiation };
  }

  private hearAssignment(line: string): void {
    const [, name, cells, single] = ASSIGNMENT.exec(line) ?? [];
    if (name === undefined) return;
    const values = ((cells ?? single).match(/[^\s,]+/g) ?? []).map(
      (text) => BOOLEANS.get(text) ?? Number(text),
    );
    if (values.every(Number.isInteger)) this.assignments.set(name, values);
  }

  private endSolution(seconds: number): void {
    const { assignments: values, testimony } = this;
    this.assignments = new Map();
    const objective = values.get(this.shape.name ?? "_objective") ?? values.get("_objective");
    if (objective !== undefined) this.hearObjective(objective, seconds);
    if (this.isLate) return;
    testimony.printedAt = seconds;
    testimony.solvedAt ??= seconds;
    testimony.solution = { protocol: "flatzinc", values };
  }

  private hearStatistic(line: string): void {
    const [, name, value] = /^(?:%%%mzn-stat:?|d)\s+(nodes|failures)[\s=]+(\d+)$/i.exec(line) ?? [];
    if (name !== undefined) this.testimony[name.toLowerCase() as "nodes" | "failures"] = Number(value);
  }
}
