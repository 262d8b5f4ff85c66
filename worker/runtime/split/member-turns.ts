/** Runs a slot's member, and books its time in the slot's timetable. */
import type { SlotAttempt, TurnEnd } from "../slot.ts";
import type { Timetable } from "./timetable.ts";

/** How often a slot that runs its member looks at the split. */
export const LOOK_MS = 100;

export async function runFor(member: SlotAttempt, timetable: Timetable, ms: number): Promise<TurnEnd> {
  const turn = setTimeout(() => member.suspend(), ms);
  const end = await member.run();
  clearTimeout(turn);
  timetable.memberMs += ms;
  return end;
}

/** Runs it until it ends or is suspended, with one look at a time. The last look may still be under way. */
export async function runWithLooks(
  member: SlotAttempt,
  timetable: Timetable,
  look: () => Promise<void>,
): Promise<{ end: TurnEnd; lastLook?: Promise<void> }> {
  let bookedTo = performance.now();
  const book = (): void => {
    timetable.memberMs += performance.now() - bookedTo;
    bookedTo = performance.now();
    if (!member.progress.domains) timetable.compileMs = timetable.memberMs;
  };
  let lastLook: Promise<void> | undefined;
  const looks = setInterval(() => {
    book();
    lastLook ??= look().finally(() => (lastLook = undefined));
  }, LOOK_MS);
  const end = await member.run();
  clearInterval(looks);
  book();
  return { end, lastLook };
}
