import { describe, expect, it } from "vitest";
import { Transcript } from "../../../../coordinator/sweep/peers/transcript.ts";

/** Line N comes at N seconds. */
function testimonyOf(lines: string[], shape = {}) {
  const transcript = new Transcript({ levels: 1, isArray: false, ...shape });
  lines.forEach((line, seconds) => transcript.hear(line, seconds));
  return transcript.testimony;
}

describe("a peer's transcript", () => {
  it("follows the competition's protocol through colours and remarks", () => {
    const lines = ["c o 1", "\x1b[32mo 12\x1b[0m  0.4 ham=3", "o -3", "s OPTIMUM FOUND", "d NODES 40"];
    expect(testimonyOf(lines)).toMatchObject({
      answer: "OPTIMAL",
      nodes: 40,
      improvements: [
        [1, 12],
        [2, -3],
      ],
    });
  });

  it("reads each level of a lexicographic objective", () => {
    expect(testimonyOf(["o 3 4 0.2"], { levels: 2, isArray: true }).improvements).toEqual([[0, [3, 4]]]);
  });

  it("follows FlatZinc's protocol, and counts only whole solutions", () => {
    const lines = ["cost = 9;", "v = true;", "----------", "%%%mzn-stat: failures=7", "cost = 8;"];
    expect(testimonyOf(lines, { name: "cost" })).toMatchObject({
      improvements: [[2, 9]],
      failures: 7,
      solution: {
        values: new Map([
          ["cost", [9]],
          ["v", [1]],
        ]),
      },
    });
    expect(testimonyOf([...lines, "----------", "=========="]).answer).toBe("exhausted");
    expect(testimonyOf(["=====UNSATISFIABLE====="]).answer).toBe("UNSAT");
  });
});
