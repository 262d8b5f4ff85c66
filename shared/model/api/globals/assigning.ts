/** The global constraints on where items go: to values, to bins, to each other. */
import type { Condition } from "../../constraint.ts";
import { Call, TERM } from "../call.ts";
import { BoolExpr, GlobalConstraint, type IntLike } from "../expressions.ts";
import { allOf, anyOf, combine, constant, membership, total, type Lower, type Term } from "../terms/term.ts";
import { isAmong, reifiable } from "./decomposition.ts";

/** An exact amount, or a least and a greatest one, either of which may be left out. */
export type Amount = IntLike | { readonly min?: number; readonly max?: number };

interface Quota {
  readonly operands: readonly Term[];
  readonly condition: (lower: Lower) => Condition;
  readonly isMetBy: (value: Term) => Term;
}

function quotasOf(call: Call, amounts: unknown, name: string, greatest: number): Quota[] {
  return call.list(amounts, name, (amount, label): Quota => {
    const isPlain =
      typeof amount === "object" && amount !== null && Object.getPrototypeOf(amount) === Object.prototype;
    if (!isPlain) {
      const exact = call.operand(amount, label);
      const condition = (lower: Lower): Condition => ({ op: "eq", operand: lower(exact) });
      return { operands: [exact], condition, isMetBy: (value) => combine("eq", value, exact) };
    }
    const limits = call.options(amount as { min?: number; max?: number }, ["min", "max"], label);
    const min = call.integer(limits.min ?? 0, `${label}.min`, 0);
    const max =
      limits.max === undefined ? Math.max(min, greatest) : call.integer(limits.max, `${label}.max`, min);
    const ranges = [[min, max] as const];
    return {
      operands: [],
      condition: () => ({ op: "in", ranges }),
      isMetBy: (value) => membership(value, ranges),
    };
  });
}

/** The number of items that equal `values[i]` is `counts[i]`. With `closed`, the items take no other value. */
export function cardinality(
  items: readonly IntLike[],
  values: readonly IntLike[],
  counts: readonly Amount[],
  options: { readonly closed?: boolean } = {},
): BoolExpr {
  const call = new Call("cardinality");
  const list = call.operands(items, "items");
  const counted = call.operands(values, "values");
  const quotas = call.matching(quotasOf(call, counts, "counts", list.length), "counts", counted, "values");
  const closed = call.flag(call.options(options, ["closed"]).closed, "closed");
  return reifiable(
    [...list, ...counted, ...quotas.flatMap(({ operands }) => operands)],
    (lower) => ({
      kind: "cardinality",
      list: list.map(lower),
      values: counted.map(lower),
      occurs: quotas.map(({ condition }) => condition(lower)),
      closed,
    }),
    () => [
      ...counted.map((value, i) => quotas[i].isMetBy(total(list.map((item) => combine("eq", item, value))))),
      ...(closed ? list.map((item) => anyOf(counted.map((value) => combine("eq", item, value)))) : []),
    ],
  );
}

/** Item `i`, of size `sizes[i]`, goes in bin `bins[i]`, which is a position in `loads`. The sizes in bin `b` add up to `loads[b]`. */
export function binPacking(
  bins: readonly IntLike[],
  sizes: readonly number[],
  loads: readonly Amount[],
): BoolExpr {
  const call = new Call("binPacking");
  const list = call.operands(bins, "bins");
  const weights = call.list(sizes, "sizes", (size, name) => call.integer(size, name, 0));
  call.matching(weights, "sizes", list, "bins");
  const totalWeight = weights.reduce((a, b) => a + b, 0);
  const quotas = call.filled(quotasOf(call, loads, "loads", totalWeight), "loads");
  const loadOf = (bin: number): Term =>
    total(list.map((item, i) => combine("mul", isAmong(item, [bin]), constant(weights[i]))));
  const packing = reifiable(
    [...list, ...quotas.flatMap(({ operands }) => operands)],
    (lower) => ({
      kind: "binPacking",
      list: list.map(lower),
      sizes: weights,
      start: 0,
      loads: quotas.map(({ condition }) => condition(lower)),
      emptyIgnored: false,
    }),
    () => quotas.map(({ isMetBy }, bin) => isMetBy(loadOf(bin))),
  );
  const strays = list.filter(({ bounds: [min, max] }) => min < 0 || max >= quotas.length);
  return alongWith(
    packing,
    strays.map((item) => membership(item, [[0, quotas.length - 1]])),
  );
}

function alongWith(constraint: BoolExpr, tests: readonly Term[]): BoolExpr {
  return new BoolExpr(allOf([constraint[TERM], ...tests]));
}

/** `forward[i] = j` exactly where `backward[j] = i`: each is a permutation of the positions, and undoes the other. */
export function inverse(forward: readonly IntLike[], backward: readonly IntLike[]): BoolExpr {
  const call = new Call("inverse");
  const list = call.operands(forward, "forward");
  const back = call.matching(call.operands(backward, "backward"), "backward", list, "forward");
  return reifiable(
    [...list, ...back],
    (lower) => ({
      kind: "channel",
      list: list.map(lower),
      start: 0,
      inverse: back.map(lower),
      inverseStart: 0,
    }),
    () =>
      list.map((item, i) => anyOf(back.map((other, j) => allOf([isAmong(item, [j]), isAmong(other, [i])])))),
  );
}

/** `successors[i]` is the node after node `i`, on one tour through all the nodes, which are at least two. */
export function circuit(successors: readonly IntLike[]): GlobalConstraint {
  const call = new Call("circuit");
  const list = nodesOf(call, successors);
  return tour(call, list, constant(list.length));
}

/** As `circuit`, but a node that is its own successor is left out. At least two are visited, and `size` is how many. */
export function subcircuit(
  successors: readonly IntLike[],
  options: { readonly size?: IntLike } = {},
): GlobalConstraint {
  const call = new Call("subcircuit");
  const list = nodesOf(call, successors);
  const { size } = call.options(options, ["size"]);
  return tour(call, list, size === undefined ? undefined : call.operand(size, "size"));
}

function nodesOf(call: Call, successors: unknown): Term[] {
  const list = call.operands(successors, "successors");
  return list.length >= 2 ? list : call.fail(`successors must have at least 2 items, but has ${list.length}`);
}

function tour(call: Call, list: readonly Term[], size: Term | undefined): GlobalConstraint {
  return new GlobalConstraint(call.owner, (lower) => ({
    kind: "circuit",
    list: list.map(lower),
    start: 0,
    ...(size && { size: lower(size) }),
  }));
}
