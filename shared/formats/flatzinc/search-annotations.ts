import type { SearchHints } from "../../model/model.ts";
import { MAX_VALUE } from "../../model/ranges.ts";
import type { RestartPlan, SearchPhase } from "../../model/search-plan.ts";
import { VALUE_CHOICES, VARIABLE_CHOICES } from "../search-choices.ts";
import { is, isListOf, Type, type Annotation, type Value } from "./syntax/values.ts";

const SYNONYMS = new Map([
  ["indomain", "indomain_min"],
  ["random_order", "random"],
]);

export interface Complaints {
  fail(reason: string): never;
  warn(message: string): void;
}

/** The search that a `solve` item's annotations prescribe, if any. Several searches run in turn. */
export function searchOf(annotations: readonly Value[], complaints: Complaints): SearchHints | undefined {
  const plan = new Plan(complaints);
  for (const annotation of annotations) plan.add(annotation);
  const { phases, restarts, warmStart } = plan;
  const search = {
    ...(phases.length > 0 && { phases }),
    ...(restarts && { restarts }),
    ...(warmStart.length > 0 && { warmStart }),
  };
  return Object.keys(search).length > 0 ? search : undefined;
}

class Plan {
  readonly phases: SearchPhase[] = [];
  readonly warmStart: [number, number][] = [];
  restarts: RestartPlan | undefined;

  constructor(private readonly complaints: Complaints) {}

  add(annotation: Value): void {
    if (is(annotation, "list")) return annotation.items.forEach((part) => this.add(part));
    if (!is(annotation, "annotation")) return this.complaints.fail("expected a search annotation");
    const { name, args } = annotation;
    const [, restartKind] = /^restart_(constant|linear|geometric|luby)$/.exec(name) ?? [];
    if (name === "seq_search" || name === "warm_start_array") args.forEach((parts) => this.add(parts));
    else if (name === "int_search" || name === "bool_search") this.addPhase(annotation);
    else if (name === "warm_start") this.addWarmStart(annotation);
    else if (name === "restart_none") this.restarts = undefined;
    else if (restartKind) this.setRestarts(restartKind as RestartPlan["kind"], annotation);
    else this.complaints.warn(`the search annotation "${name}" is ignored`);
  }

  private addPhase(annotation: Annotation): void {
    const variables = this.listIn(annotation, 0).flatMap((item) => (is(item, "var") ? [item.index] : []));
    const variableChoice = this.choiceIn(annotation, 1, VARIABLE_CHOICES, "dom_w_deg");
    const valueChoice = this.choiceIn(annotation, 2, VALUE_CHOICES, "indomain_min");
    if (variables.length > 0) this.phases.push({ variables, variableChoice, valueChoice });
  }

  private addWarmStart(annotation: Annotation): void {
    const values = this.listIn(annotation, 1);
    this.listIn(annotation, 0).forEach((item, i) => {
      const value = values[i];
      if (is(item, "var") && typeof value === "number" && Math.abs(value) <= MAX_VALUE)
        this.warmStart.push([item.index, value]);
    });
  }

  private setRestarts(kind: RestartPlan["kind"], { name, args }: Annotation): void {
    const scale = args[kind === "geometric" ? 1 : 0];
    if (typeof scale !== "number" || scale < 1) return this.complaints.fail(`${name} needs a scale from 1`);
    const base = is(args[0], "float") ? args[0].value : args[0];
    if (typeof base !== "number" || base < 1) return this.complaints.fail(`${name} needs a base from 1`);
    this.restarts = kind === "geometric" ? { kind, scale, base } : { kind, scale };
  }

  private listIn({ name, args }: Annotation, position: number): readonly Value[] {
    const given = args[position];
    if (isListOf(given, Type.Scalar)) return given.items;
    const stranger = (is(given, "list") ? given.items : [given]).find((item) => is(item, "annotation"));
    const detail = stranger
      ? `unknown identifier "${stranger.name}"`
      : `argument ${position + 1} must be an array`;
    return this.complaints.fail(`${name}: ${detail}`);
  }

  private choiceIn<Choice extends string>(
    { name, args }: Annotation,
    position: number,
    known: Record<Choice, true>,
    fallback: NoInfer<Choice>,
  ): Choice {
    const given = args[position];
    if (!is(given, "annotation"))
      return this.complaints.fail(`${name}: argument ${position + 1} must name a heuristic`);
    const choice = SYNONYMS.get(given.name) ?? given.name;
    if (Object.hasOwn(known, choice)) return choice as Choice;
    this.complaints.warn(`the heuristic "${given.name}" is not supported, and ${fallback} takes its place`);
    return fallback;
  }
}
