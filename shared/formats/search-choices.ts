/** The choices as values. They are records, so that the type checker misses none. */
import type { ValueChoice, VariableChoice } from "../model/search-plan.ts";

export const VARIABLE_CHOICES: Record<VariableChoice, true> = {
  input_order: true,
  first_fail: true,
  anti_first_fail: true,
  smallest: true,
  largest: true,
  occurrence: true,
  most_constrained: true,
  max_regret: true,
  dom_w_deg: true,
  random: true,
};

export const VALUE_CHOICES: Record<ValueChoice, true> = {
  indomain_min: true,
  indomain_max: true,
  indomain_middle: true,
  indomain_median: true,
  indomain_random: true,
  indomain_split: true,
  indomain_reverse_split: true,
  indomain_interval: true,
  outdomain_min: true,
  outdomain_max: true,
};
