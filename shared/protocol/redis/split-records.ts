import * as v from "valibot";
import { shareOf, type Part } from "../part.ts";
import type { Settlement, SplitStanding } from "../split.ts";
import { ClusterError } from "./cluster-error.ts";
import { decodeCost, encodeCost, encodeValues } from "./records.ts";

/** What Lua must not round is text. */
export interface StoredSettlement {
  readonly id: number;
  readonly rest: readonly { readonly path: string; readonly share: number }[];
  readonly cut?: string;
  readonly count: string;
  readonly solutions: readonly string[];
  readonly spentMs: number;
}

export interface StoredSplit extends Omit<SplitStanding, "count" | "cut" | "loan"> {
  readonly count: string;
  readonly cut?: string;
  readonly loan?: { readonly id: number; readonly path: string };
  /** Since the race's clock started. */
  readonly elapsedMs: number;
}

const Integer = v.pipe(v.number(), v.safeInteger());
const Atom = [Integer, v.picklist([">=", "<=", "=", "!="]), Integer] as const;
const Step = v.union([v.strictTuple([...Atom]), v.strictTuple([...Atom, v.number()])]);
const Path = v.pipe(v.string(), v.parseJson(), v.strictObject({ steps: v.array(Step), share: v.number() }));

export function encodeSettlement({ id, rest, cut, count, solutions, spentMs }: Settlement): StoredSettlement {
  return {
    id,
    rest: rest.map((part) => ({ path: JSON.stringify(part), share: shareOf(part) })),
    cut: cut && encodeCost(cut),
    count: `${count}`,
    solutions: solutions.map(encodeValues),
    spentMs: Math.ceil(spentMs),
  };
}

export function decodeSplit({ count, cut, loan, ...figures }: StoredSplit): SplitStanding {
  return {
    ...figures,
    count: Number(count),
    cut: decodeCost(cut ?? "[]"),
    loan: loan && { id: loan.id, part: decodePart(loan.path) },
  };
}

function decodePart(text: string): Part {
  const parsed = v.safeParse(Path, text);
  if (parsed.success) return parsed.output;
  throw new ClusterError("a subproblem is damaged in Redis");
}
