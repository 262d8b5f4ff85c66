/** The global constraints that share out time and space. */
import { Call } from "../call.ts";
import type { BoolExpr, IntLike } from "../expressions.ts";
import type { Interval } from "../task.ts";
import { allOf, anyOf, combine, constant, total, type Term } from "../terms/term.ts";
import { eachPair, reifiable } from "./decomposition.ts";

interface Span {
  readonly start: Term;
  readonly length: Term;
  readonly present?: Term;
}

const ZERO = constant(0);

function spansOf(call: Call, intervals: unknown, name: string): Span[] {
  return call.list(intervals, name, (given, label) => {
    const { start, length, present } = call.record(given as Interval, label);
    const presence = present === undefined ? undefined : call.test(present, `${label}.present`);
    return {
      start: call.operand(start, `${label}.start`),
      length: extentOf(call, length, `${label}.length`),
      present: presence?.bounds[0] === 1 ? undefined : presence,
    };
  });
}

function extentOf(call: Call, value: unknown, name: string): Term {
  const term = call.operand(value, name);
  return term.bounds[0] >= 0 ? term : call.fail(`${name} must not be negative, but can be ${term.bounds[0]}`);
}

function ifPresent({ present }: Span, amount: Term): Term {
  return present ? combine("mul", present, amount) : amount;
}

function endOf({ start, length }: Span): Term {
  return combine("add", start, length);
}

/** No two of the tasks run at once. One that is absent, or of length 0, is in nobody's way. */
export function noOverlap(tasks: readonly Interval[]): BoolExpr {
  return apart(spansOf(new Call("noOverlap"), tasks, "tasks").map((span) => [span]));
}

/** No two of the boxes share any space. A box is an interval for each axis, and is ignored if one is absent or of length 0. */
export function noOverlapBoxes(boxes: readonly (readonly Interval[])[]): BoolExpr {
  const call = new Call("noOverlapBoxes");
  const sides = call.list(boxes, "boxes", (box, name) => call.filled(spansOf(call, box, name), name));
  return apart(sides.map((box, i) => call.matching(box, `boxes[${i}]`, sides[0], "boxes[0]")));
}

function apart(given: readonly Span[][]): BoolExpr {
  const boxes = given.map((box) =>
    box.map((span): Span => ({ start: span.start, length: ifPresent(span, span.length) })),
  );
  const waysOut = (a: readonly Span[], b: readonly Span[]): Term[] =>
    a.flatMap((span, axis) => [
      combine("le", endOf(span), b[axis].start),
      ...(span.length.bounds[0] > 0 ? [] : [combine("eq", span.length, ZERO)]),
    ]);
  return reifiable(
    boxes.flat().flatMap(({ start, length }) => [start, length]),
    (lower) => ({
      kind: "noOverlap",
      origins: boxes.map((box) => box.map(({ start }) => lower(start))),
      lengths: boxes.map((box) => box.map(({ length }) => lower(length))),
      zeroIgnored: true,
    }),
    () => eachPair(boxes, (a, b) => anyOf([...waysOut(a, b), ...waysOut(b, a)])),
  );
}

/** At all times, the demands of the tasks that are present and running add up to at most the capacity. */
export function cumulative(
  tasks: readonly Interval[],
  demands: readonly IntLike[],
  capacity: IntLike,
): BoolExpr {
  const call = new Call("cumulative");
  const spans = spansOf(call, tasks, "tasks");
  const amounts = call.list(demands, "demands", (demand, name) => extentOf(call, demand, name));
  const heights = call
    .matching(amounts, "demands", spans, "tasks")
    .map((amount, i) => ifPresent(spans[i], amount));
  const limit =
    typeof capacity === "number" ? extentOf(call, capacity, "capacity") : call.operand(capacity, "capacity");
  const runsAt = (span: Span, time: Term): Term =>
    allOf([combine("le", span.start, time), combine("lt", time, endOf(span))]);
  const loadAt = (time: Term): Term =>
    total(spans.map((span, i) => combine("mul", runsAt(span, time), heights[i])));
  return reifiable(
    [...spans.flatMap(({ start, length }) => [start, length]), ...heights, limit],
    (lower) => ({
      kind: "cumulative",
      origins: spans.map(({ start }) => lower(start)),
      lengths: spans.map(({ length }) => lower(length)),
      heights: heights.map(lower),
      condition: { op: "le", operand: lower(limit) },
    }),
    // The load rises only when a task starts.
    () => [ZERO, ...spans.map(({ start }) => loadAt(start))].map((load) => combine("le", load, limit)),
  );
}
