import type { BinPacking, Condition } from "../../../model/constraint.ts";
import type { Expr } from "../../../model/expression.ts";
import { endConstraint } from "../../draft.ts";
import { withoutHoles } from "../../notation/terms.ts";
import { booleanAttribute } from "../../xml/element.ts";
import { matching } from "../conditions.ts";
import type { Fields, Matrix } from "../fields.ts";
import type { Forms } from "./form.ts";

/** Constraints that share out time, space or capacity. */
export const PACKING: Forms = {
  noOverlap: { children: { origins: [], lengths: [] }, attributes: ["zeroIgnored"], post: postNoOverlap },
  cumulative: {
    children: { origins: [], lengths: [], ends: [], heights: [], condition: [] },
    post: postCumulative,
  },
  binPacking: {
    children: { list: [], sizes: [], condition: [], conditions: ["startIndex"], limits: [], loads: [] },
    post: (fields) => {
      const list = fields.list("list");
      const sizes = fields.ofLength("sizes", fields.integers("sizes"), list.length);
      fields.post({ kind: "binPacking", list, sizes, ...binsOf(fields, list) });
    },
  },
};

function postNoOverlap(fields: Fields): void {
  const hasDimensions = fields.isTuples("origins") || fields.isTuples("lengths");
  const boxes = (name: string): Matrix =>
    hasDimensions ? fields.matrix(name) : fields.list(name).map((item) => [item]);
  const origins = boxes("origins");
  const lengths = fields.ofLength("lengths", boxes("lengths"), origins.length);
  if (origins[0]?.length !== lengths[0]?.length)
    fields.fail("<origins> and <lengths> differ in their dimensions");
  fields.post({
    kind: "noOverlap",
    origins,
    lengths,
    zeroIgnored: booleanAttribute(fields.element, "zeroIgnored", true),
  });
}

function postCumulative(fields: Fields): void {
  const origins = fields.list("origins");
  const lengths = fields.listOfLength("lengths", origins.length);
  const heights = fields.listOfLength("heights", origins.length);
  fields.post({ kind: "cumulative", origins, lengths, heights, condition: fields.condition() });
  const ends = fields.has("ends") ? fields.listOfLength("ends", origins.length) : [];
  ends.forEach((end, task) => fields.post(endConstraint(origins[task], lengths[task], end)));
}

function binsOf(fields: Fields, list: readonly Expr[]): Pick<BinPacking, "start" | "loads" | "emptyIgnored"> {
  const name = fields.oneOf("condition", "conditions", "limits", "loads");
  if (name !== "condition")
    return { start: fields.startIndex(name), loads: loadsOf(fields, name), emptyIgnored: false };
  // One condition is for every bin that is used.
  const bins = fields.domainsOf(list);
  const start = bins[0]?.[0] ?? 0;
  const length = (bins.at(-1)?.[1] ?? -1) - start + 1;
  fields.expand(length);
  return { start, loads: Array.from<Condition>({ length }).fill(fields.condition()), emptyIgnored: true };
}

function loadsOf(fields: Fields, name: string): Condition[] {
  if (name === "conditions") return fields.conditions(name);
  if (name === "limits") return fields.list(name).map((operand) => ({ op: "le", operand }));
  return withoutHoles(fields.items(name)).map((load) => matching(load, fields.fail));
}
