import { describe, expect, it } from "vitest";
import { maySplit } from "../../../../shared/protocol/split.ts";
import { Timetable } from "../../../../worker/runtime/split/timetable.ts";

const TICK_MS = 50;

/** Plays ten seconds of a race whose open share follows this curve, and gives each slot's share on parts. */
function sharesOnParts(
  openShareAt: (spentMs: number) => number,
  { width = 2, improves = false, ...more } = {},
) {
  const timetables = Array.from({ length: width }, (_, rank) => new Timetable(rank, {}));
  let spentMs = 0;
  for (let now = 0; now < 10_000; now += TICK_MS)
    for (const timetable of timetables) {
      if (improves && now % 500 === 0) timetable.onImprovement();
      const standing = { openShare: openShareAt(spentMs), spentMs, width, spare: 1, count: 0, ...more };
      const isOnParts = timetable.favoursParts(standing, 0);
      timetable[isOnParts ? "partsMs" : "memberMs"] += TICK_MS;
      if (isOnParts) spentMs += TICK_MS;
    }
  return timetables.map(({ partsMs }) => Math.round(partsMs / 1000) / 10);
}

const closingIn = (totalMs: number) => (spentMs: number) => 1 - spentMs / totalMs;

describe("a stalled race", () => {
  it("gives nearly all its time to a split that will end soon", () => {
    for (const share of sharesOnParts(closingIn(30_000))) expect(share).toBeGreaterThanOrEqual(0.9);
  });

  it("gives a hopeless split a little of its last slot", () => {
    expect(sharesOnParts(closingIn(1e12))).toEqual([0, 0.1]);
  });

  it("does the same if the split would end after the deadline", () => {
    expect(sharesOnParts(closingIn(30_000), { timeLeftMs: 5000 })).toEqual([0, 0.1]);
  });

  it("keeps its first slot from a split that slows down as it nears its end", () => {
    expect(sharesOnParts((spentMs) => 1 / (1 + spentMs))[0]).toBe(0);
  });

  it("leaves one slot in eight on subproblems", () => {
    expect(sharesOnParts(closingIn(1e12), { width: 16 }).filter((share) => share > 0.9)).toHaveLength(2);
  });
});

it("does not split while solutions improve, or on one slot", () => {
  expect(sharesOnParts(closingIn(30_000), { improves: true })).toEqual([0, 0]);
  expect(sharesOnParts(closingIn(30_000), { width: 1 })).toEqual([0]);
});

it("splits only a portfolio that shares and has no limit to replay", () => {
  const lineup = { members: ["mac"], endless: true };
  expect(maySplit({ lineup, goal: {} })).toBe(true);
  expect(maySplit({ lineup: { ...lineup, endless: false }, goal: {} })).toBe(false);
  expect(maySplit({ lineup: { ...lineup, members: ["paper,ties=random"] }, goal: {} })).toBe(false);
  for (const goal of [{ share: false }, { failureLimit: 9 }, { enumeration: { deliver: true, limit: 2 } }])
    expect(maySplit({ lineup, goal })).toBe(false);
});
