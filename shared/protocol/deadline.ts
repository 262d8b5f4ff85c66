/** A longer delay overflows a timer, which then fires at once. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

/** Calls back at a time on the epoch's clock, or never if there is none. Gives the way to call it off. */
export function atDeadline(deadline: number | undefined, callback: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  const arm = (time: number): void => {
    const delay = Math.max(0, time - Date.now());
    timer = delay > LONGEST_DELAY_MS ? setTimeout(arm, LONGEST_DELAY_MS, time) : setTimeout(callback, delay);
  };
  if (deadline !== undefined) arm(deadline);
  return () => clearTimeout(timer);
}
