import type { Constraint, Custom } from "../constraint.ts";
import { messageOf } from "../error-message.ts";
import { InputError } from "../input-error.ts";
import type { ModelData } from "../model.ts";
import { didYouMean } from "../suggestion.ts";
import type { Predicate, PropagatorClass } from "./facade.ts";
import { importModule } from "./import-module.ts";

export type Closure = Predicate<unknown[]> | PropagatorClass<unknown[]>;

/** Carries what a user's code threw, so that it ends the whole race and not just one attempt. */
export class CodeFailure extends Error {
  constructor(readonly thrown: unknown) {
    super(`a custom constraint threw: ${messageOf(thrown)}`);
  }
}

export function isCustom(constraint: Constraint): constraint is Custom {
  return constraint.kind === "custom";
}

/** Whether the model holds or names users' code, and so can be neither stored nor sent to a cluster. */
function hasCode({ constraints }: ModelData): boolean {
  return constraints.some(isCustom);
}

/** Whether the model holds functions, which cannot cross to a thread. */
export function hasClosures({ constraints }: ModelData): boolean {
  return constraints.some((constraint) => isCustom(constraint) && typeof constraint.code === "function");
}

/** Throws for a custom constraint. `action` is what cannot be done to it: "saved". */
export function refuseCode(constraint: Constraint, action: string): void {
  if (!isCustom(constraint)) return;
  const { name, line } = constraint;
  const subject = name === undefined ? "a custom constraint" : `the custom constraint "${name}"`;
  throw new InputError(`${subject} cannot be ${action}: code runs only in the program that posted it`, {
    line,
  });
}

/** The model with each module's export in place of its name. Only for a model that this program built. */
export async function importCode(model: ModelData): Promise<ModelData> {
  if (!hasCode(model)) return model;
  const imported = await importAll(model.constraints.filter(isCustom));
  let next = 0;
  return {
    ...model,
    constraints: model.constraints.map((each) => (isCustom(each) ? imported[next++] : each)),
  };
}

export async function importAll(constraints: readonly Custom[]): Promise<Custom[]> {
  const modules = new Map<string, Record<string, unknown>>();
  const imported: Custom[] = [];
  for (const constraint of constraints) {
    const { code } = constraint;
    if (typeof code === "function") imported.push(constraint);
    else {
      const exports = modules.get(code.module) ?? (await importModule(code.module));
      modules.set(code.module, exports);
      imported.push({ ...constraint, code: exportOf(exports, code.export, code.module) });
    }
  }
  return imported;
}

function exportOf(exports: Record<string, unknown>, name: string, url: string): Closure {
  const found = exports[name];
  if (typeof found === "function") return found as Closure;
  const advice = found === undefined ? didYouMean(name, Object.keys(exports)) : "";
  throw new InputError(`${url} exports no function or class "${name}"${advice}`);
}

export function isPropagatorClass(code: Closure): code is PropagatorClass<unknown[]> {
  const prototype = code.prototype as object | undefined;
  return "check" in code || (prototype !== undefined && "propagate" in prototype);
}

export function closureOf({ code }: Custom): Closure {
  if (typeof code === "function") return code;
  throw new Error(`the module ${code.module} has not been imported`);
}

/** Asks the user's definition whether the constraint holds. */
export function allows(constraint: Custom, values: readonly number[]): boolean {
  const code = closureOf(constraint);
  try {
    const { args } = constraint;
    return verdictOf(
      isPropagatorClass(code) ? code.check(values, ...args) : code(values, ...args),
      "a check",
    );
  } catch (error) {
    throw new CodeFailure(error);
  }
}

/** A forgotten `return` would otherwise read as false, and an async function's promise as true. */
export function verdictOf(result: unknown, source: string): boolean {
  if (typeof result === "boolean") return result;
  const given = result instanceof Promise ? "a promise" : String(result);
  throw new TypeError(`${source} of a custom constraint must give true or false, not ${given}`);
}
