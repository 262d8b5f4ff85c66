/** For tests that must pass on a busy machine, where everything takes several times as long. */

/** Only a hang reaches this, so no test's meaning may depend on it. */
export const HANG_MS = 120_000;

export const PATIENTLY = { timeout: HANG_MS, interval: 25 };

/**
 * Runs something that has a time limit, and again under longer ones until the limit was enough.
 * Gives the last outcome in any case, for the test to judge.
 */
export async function withEnoughTime<Outcome>(
  firstSeconds: number,
  run: (seconds: number) => Promise<Outcome>,
  wasEnough: (outcome: Outcome) => boolean,
) {
  for (const seconds of [firstSeconds, 4 * firstSeconds]) {
    const outcome = await run(seconds);
    if (wasEnough(outcome)) return outcome;
  }
  return run(16 * firstSeconds);
}
