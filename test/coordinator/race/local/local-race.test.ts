import { describe, expect, it, onTestFinished } from "vitest";
import { createLocalRacer } from "../../../../coordinator/race/local/local-racer.ts";
import { SlotPool } from "../../../../coordinator/race/local/slot-pool.ts";
import { RaceError } from "../../../../coordinator/race/race.ts";
import { THREAD_SCRIPT } from "../../../support/build.ts";
import { endlessOptimisation, queens } from "../../../support/race-models.ts";
import { behavesLikeARace } from "../contract.ts";

behavesLikeARace("a race on local threads", async (slots) =>
  createLocalRacer(new SlotPool({ script: THREAD_SCRIPT }), slots),
);

describe("a local race in trouble", () => {
  const request = { lineup: { members: ["mac", "paper"], endless: false }, goal: {}, startedAt: Date.now() };

  function racerOn(script: URL) {
    const racer = createLocalRacer(new SlotPool({ script }), 2);
    onTestFinished(() => racer.close());
    return racer;
  }

  it("fails with the reason when every thread dies", async () => {
    const { result } = racerOn(new URL("data:text/javascript,throw new Error('no fuel')")).start(
      queens(5),
      request,
    );
    await expect(result).rejects.toThrow(RaceError);
    await expect(result).rejects.toThrow(/every attempt failed.*no fuel/s);
  });

  it("keeps its deadline when no thread answers", async () => {
    const racer = racerOn(new URL("data:text/javascript,for(;;);"));
    const { result } = racer.start(queens(5), { ...request, deadline: Date.now() + 50 });
    expect((await result).status).toBe("UNKNOWN");
  });

  it("ends with what its observer throws", async () => {
    const onImprovement = () => {
      throw new Error("observer");
    };
    const { result } = racerOn(THREAD_SCRIPT).start(endlessOptimisation(), request, { onImprovement });
    await expect(result).rejects.toThrow("observer");
  });

  it("does not mistake a distant deadline for a past one", async () => {
    const { result } = racerOn(THREAD_SCRIPT).start(queens(5), {
      ...request,
      deadline: Date.now() + 2 ** 40,
    });
    expect((await result).status).toBe("SAT");
  });
});
