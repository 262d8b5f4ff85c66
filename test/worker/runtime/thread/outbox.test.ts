import { expect, it } from "vitest";
import { Outbox } from "../../../../worker/runtime/thread/outbox.ts";

it("sends only the latest of a million bounds, and holds up no solution for them", () => {
  const sent = [];
  const outbox = new Outbox(1, (delivery) => sent.push(delivery.bound ?? delivery.kind));
  for (let bound = 0; bound <= 1e6; bound++) outbox.raiseBound(bound);
  outbox.improve({ values: Int32Array.of(1), cost: [2e6] });
  outbox.taken("solution");
  expect(sent).toEqual([0, "solution"]);
  outbox.taken("bound");
  outbox.raiseBound(1e6 + 1);
  expect(sent).toEqual([0, "solution", 1e6]);
  outbox.flush();
  expect(sent).toEqual([0, "solution", 1e6, 1e6 + 1]);
});
