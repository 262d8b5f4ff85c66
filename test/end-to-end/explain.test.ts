import { describe, expect, it } from "vitest";
import {
  allDifferent,
  countSolutions,
  explain,
  max,
  Model,
  solutions,
  solve,
} from "../../coordinator/library/index.ts";
import { instance } from "../shared/formats/enumeration.ts";
import { mistral, scratchFile } from "../support/command-line.ts";

function fileWith(domain: string, ...constraints: string[]) {
  return scratchFile(
    "model.xml",
    instance(`<array id="x" size="[3]">${domain}</array>`, constraints.join("\n")),
  );
}

function meetings(roomCount: number) {
  const model = new Model();
  const rooms = model.intVars("room", 3, 1, roomCount);
  model.post(allDifferent(rooms), "apart");
  return { model, rooms };
}

describe("explain", () => {
  const apart = '<allDifferent id="apart">x[]</allDifferent>';

  it("lists a file's conflict by line and name", async () => {
    const file = fileWith(
      "0..2",
      apart,
      "<intension>lt(x[0],x[2])</intension>",
      "<intension>eq(x[0],x[1])</intension>",
    );
    expect(await mistral("explain", file)).toMatchObject({
      status: 0,
      stdout: `line 4 "apart"  allDifferent  x[0] x[1] x[2]
line 6          intension     x[0] x[1]

UNSAT: a conflict of 2 constraints; none can be left out\n`,
    });
  });

  it("says when there is a solution, and when the time was too short", async () => {
    const file = fileWith("0..2", apart);
    expect((await mistral("explain", file, "--json")).stdout).toBe('{"status":"SAT"}\n');
    expect((await mistral("explain", file, "--time-limit", "1ms")).stdout).toMatch(/^UNKNOWN/);
  });

  it("finds a small conflict among many constraints, on threads", async () => {
    const { model, rooms } = meetings(4);
    for (const spare of model.intVars("spare", 200, 1, 4)) model.post(spare.ne(rooms[0]));
    model.post(max(rooms).le(2), "low");
    expect(await explain(model, { threads: 1 })).toMatchObject({
      minimal: true,
      conflict: [{ name: "apart" }, { name: "low" }],
    });
  });

  it("leaves out what the API added to a model", async () => {
    const { model, rooms } = meetings(4);
    model.post(rooms[0].le(3), "spare");
    model.post(max(rooms).plus(rooms[0].times(0)).le(2), "low");
    const variables = ["room[0]", "room[1]", "room[2]"];
    expect(await explain(model)).toMatchObject({
      minimal: true,
      conflict: [
        { name: "apart", number: 1, variables },
        { name: "low", number: 3, variables: expect.arrayContaining(variables) },
      ],
    });
    expect(await explain(model, { signal: AbortSignal.abort() })).toEqual({ status: "UNKNOWN" });
  });
});

describe("a robust solve", () => {
  it("gives the best super solution with its repairs", async () => {
    const { model, rooms } = meetings(5);
    model.post(rooms[0].lt(rooms[1]));
    model.minimize(max(rooms));
    const result = await solve(model, { robust: true });
    if (result.status !== "OPTIMAL") throw new Error(result.status);
    // Rooms 1, 2 and 3 leave the first meeting no free room below the second's.
    expect(result.objective).toBe(4);
    expect(Object.keys(result.solution)).toEqual(Object.keys(result.repairs!));
    for (const [at, { name }] of rooms.entries()) {
      const repaired = result.values(rooms).with(at, Number(result.repairs![name]));
      expect([
        repaired[at] !== result.value(name),
        new Set(repaired).size,
        repaired[0] < repaired[1],
      ]).toEqual([true, 3, true]);
    }
  });

  it("proves that there is none, and counts and lists each once", async () => {
    expect(await solve(meetings(3).model, { robust: true })).toMatchObject({ status: "UNSAT" });
    expect(await countSolutions(meetings(5).model, { robust: true })).toMatchObject({ count: 60 });
    for await (const solution of solutions(meetings(4).model, { robust: true, limit: 1 }))
      expect(Object.keys(solution.toJSON())).toHaveLength(3);
  });

  it("prints repairs, in a result that check accepts", async () => {
    const file = fileWith("0..3", "<allDifferent>x[]</allDifferent>");
    const { stdout } = await mistral("solve", file, "--robust", "--json");
    const { solution, repairs } = JSON.parse(stdout);
    const free = [0, 1, 2, 3].find((value) => !Object.values(solution).includes(value));
    expect(repairs).toEqual({ "x[0]": free, "x[1]": free, "x[2]": free });
    expect((await mistral("check", file, scratchFile("result.json", stdout))).stdout).toBe(
      "OK: a solution\n",
    );
    expect((await mistral("solve", file, "--robust")).stdout).toMatch(
      /repairs: .*\nx.*\n\nSAT: found a robust solution/,
    );
  });
});
