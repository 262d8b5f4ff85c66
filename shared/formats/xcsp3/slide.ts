import type { Expr } from "../../model/expression.ts";
import {
  allowAttributes,
  allowChildren,
  booleanAttribute,
  hasText,
  integerAttribute,
  refuse,
  type XmlElement,
} from "../xml/element.ts";
import { Fields, type Context } from "./fields.ts";
import { Template } from "./template.ts";

/** A list, and how a window moves along it. */
interface Track {
  readonly list: readonly Expr[];
  readonly offset: number;
  readonly collect: number;
}

/** Posts a `<slide>`'s template once for each position of its window. The first list decides when to stop. */
export function postSlide(slide: XmlElement, context: Context): void {
  allowAttributes(slide, ["circular"]);
  const fields = new Fields(slide, context);
  const lists = fields.children("list");
  const constraints = slide.children.filter((child) => child.name !== "list");
  if (lists.length === 0 || constraints.length !== 1 || hasText(slide))
    refuse(slide, "<slide> needs one or more <list> and then one constraint");
  const template = new Template(constraints[0], context);
  const collect = lists.length === 1 && !template.isVariadic ? template.arity : 1;
  const tracks = lists.map((list) => trackOf(list, fields, collect));
  const isCircular = booleanAttribute(slide, "circular", false);
  const [leader] = tracks;
  const lastStart = leader.list.length - (isCircular ? 1 : leader.collect);
  const steps = Math.max(0, Math.floor(lastStart / leader.offset) + 1);
  fields.expand(steps * tracks.reduce((width, track) => width + track.collect, 0));
  for (let step = 0; step < steps; step++) {
    const args = tracks.flatMap(
      (track) => windowOf(track, step, isCircular) ?? fields.fail("a <list> is too short"),
    );
    template.post(args, slide, slide.attributes.id);
  }
}

function trackOf(element: XmlElement, fields: Fields, defaultCollect: number): Track {
  allowAttributes(element, ["offset", "collect"]);
  allowChildren(element, []);
  const offset = integerAttribute(element, "offset", 1);
  const collect = integerAttribute(element, "collect", defaultCollect);
  if (offset < 1 || collect < 1) refuse(element, '"offset" and "collect" in <slide> must be 1 or more');
  return { list: fields.list(element), offset, collect };
}

function windowOf({ list, offset, collect }: Track, step: number, isCircular: boolean): Expr[] | undefined {
  const first = step * offset;
  if (isCircular ? list.length === 0 : first + collect > list.length) return undefined;
  return Array.from({ length: collect }, (_, at) => list[(first + at) % list.length]);
}
