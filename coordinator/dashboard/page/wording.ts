import type { ObjectiveValue } from "../../../shared/protocol/result.ts";
import type { RaceRow } from "../api.ts";

const NUMBERS = new Intl.NumberFormat("en");
const TIMES = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

export function countText(count: number): string {
  return NUMBERS.format(count);
}

export function objectiveText(objective: ObjectiveValue | undefined): string {
  return objective === undefined ? "–" : [objective].flat().map(countText).join("; ");
}

export function durationText(seconds: number): string {
  if (seconds < 60) return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes} min ${Math.floor(seconds % 60)} s`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function timeText(time: string): string {
  return TIMES.format(new Date(time));
}

export function isOpen({ state }: RaceRow): boolean {
  return state === "waiting" || state === "running";
}

export function linkTo(race: string): string {
  return `#race=${encodeURIComponent(race)}`;
}
