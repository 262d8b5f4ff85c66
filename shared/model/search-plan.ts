/** A search that a model prescribes, with the choices of FlatZinc's annotations. */

/** Of equal variables, the earliest is taken. */
export type VariableChoice =
  | "input_order"
  | "first_fail"
  | "anti_first_fail"
  | "smallest"
  | "largest"
  | "occurrence"
  | "most_constrained"
  | "max_regret"
  | "dom_w_deg"
  | "random";

export type ValueChoice =
  | "indomain_min"
  | "indomain_max"
  | "indomain_middle"
  | "indomain_median"
  | "indomain_random"
  | "indomain_split"
  | "indomain_reverse_split"
  | "indomain_interval"
  | "outdomain_min"
  | "outdomain_max";

/** A phase lasts until its variables are fixed. */
export interface SearchPhase {
  readonly variables: readonly number[];
  readonly variableChoice: VariableChoice;
  readonly valueChoice: ValueChoice;
}

/** Run `k`, from 1, may take `scale` failures times 1, `k`, `base^(k-1)`, or the `k`th of Luby's sequence. */
export interface RestartPlan {
  readonly kind: "constant" | "linear" | "geometric" | "luby";
  readonly scale: number;
  readonly base?: number;
}
