/** Constraints that users define by their own code. */
import type { Custom } from "../../constraint.ts";
import { isPropagatorClass, type Closure } from "../../custom/code.ts";
import type { ModuleExport, Predicate, PropagatorClass } from "../../custom/facade.ts";
import { Call } from "../call.ts";
import { GlobalConstraint, type IntLike } from "../expressions.ts";

/**
 * The items' values satisfy a predicate or a propagator class, which is also given `args`. A model that holds
 * such code is solved on the calling thread. One that only names modules' exports races on threads.
 */
export function custom<Args extends unknown[]>(
  items: readonly IntLike[],
  code: Predicate<Args> | PropagatorClass<Args> | ModuleExport,
  ...args: Args
): GlobalConstraint {
  const call = new Call("custom");
  const list = call.operands(items, "items");
  const given =
    typeof code === "function"
      ? { code: checkedClosure(call, code as Closure), args }
      : { code: checkedExport(call, code), args: cloned(call, args) };
  return new GlobalConstraint(call.owner, (lower) => ({ kind: "custom", list: list.map(lower), ...given }));
}

function checkedClosure(call: Call, code: Closure): Closure {
  if (isPropagatorClass(code) && typeof code.check !== "function")
    call.fail(`the propagator class ${code.name} needs a static check(values)`);
  return code;
}

function checkedExport(call: Call, code: ModuleExport): Custom["code"] {
  if (typeof code !== "object") call.refuse("code", "a function, a class or { module, export }", code);
  const { module, export: name = "default" } = call.options(code, ["module", "export"], "code");
  // A path would be resolved from our own files, not from the caller's.
  if (!URL.canParse(String(module)))
    call.refuse("module", 'an absolute URL, such as new URL("./rules.js", import.meta.url)', module);
  return { module: String(module), export: call.text(name, "export") };
}

function cloned(call: Call, args: readonly unknown[]): readonly unknown[] {
  try {
    return structuredClone(args);
  } catch {
    return call.fail(
      "the arguments of a module's export must be plain data, since they are copied to threads",
    );
  }
}
