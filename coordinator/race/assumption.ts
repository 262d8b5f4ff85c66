import type { Outline, Status } from "../../shared/protocol/result.ts";

/** How a search ended. An explanation has only a status. */
export interface Conclusion {
  readonly status: Status;
  readonly complete?: boolean;
}

/** A solution stands whatever the domains were. A proof that there is no other does not, and this says so. */
export function assumptionBehind(
  { variables, assumed = [] }: Outline,
  { status, complete = status === "UNSAT" }: Conclusion,
): string | undefined {
  if (!complete || assumed.length === 0) return undefined;
  const { name, domain } = variables[assumed[0]];
  const claim = { UNSAT: "unsatisfiability", OPTIMAL: "optimality" }[status as string] ?? "completeness";
  const others = assumed.length > 1 ? `, and likewise ${assumed.length - 1} more` : "";
  const range = `${domain[0][0]}..${domain[domain.length - 1][1]}`;
  return `${claim} may depend on the range assumed for an unbounded variable: "${name}" was limited to ${range}${others}`;
}
