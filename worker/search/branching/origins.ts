import { IntLists } from "../../engine/int-lists.ts";
import type { Var } from "../../engine/variable.ts";
import type { Problem } from "../problem.ts";

/** An extra variable that depends on more search variables than this says too little about any of them. */
const MOST_ORIGINS = 16;

/** For each variable of the store, the search variables that are to blame for its changes. */
export type Origins = IntLists<Var>;

export function originsOf({ store, inputs }: Problem, isSearchVariable: (x: Var) => boolean): Origins {
  const origins: Origins = new IntLists();
  for (let x = 0 as Var; x < store.variableCount; x++) {
    if (isSearchVariable(x)) origins.add([x]);
    else origins.add(store.isFixed(x) || inputs.size(x) > MOST_ORIGINS ? [] : inherited(origins, inputs, x));
  }
  return origins;
}

function inherited(origins: Origins, inputs: IntLists<Var>, x: Var): Var[] {
  const found: Var[] = [];
  for (let input = inputs.start(x); input < inputs.end(x); input++) {
    const source = inputs.at(input);
    for (let at = origins.start(source); at < origins.end(source); at++) {
      if (!found.includes(origins.at(at)) && found.push(origins.at(at)) > MOST_ORIGINS) return [];
    }
  }
  return found;
}
