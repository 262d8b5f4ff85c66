import type { ScaleOptions } from "@observablehq/plot";
import type { Standing } from "../../scores/ranking.ts";
import type { Series } from "./svg.ts";

/** Each reads on white and on the dark page. */
const COLOURS = "#3f77e8 #e58a1f #1fa588 #d6569b #8f6be0 #84a51f #27a6cc #b0714b #e0483e #c9a800".split(" ");
const GREY = "#98a2b1";

export const [ACCENT] = COLOURS;

/** A logarithmic axis has no zero. */
const LEAST_SECONDS = 0.001;

/** More colours could not be told apart, so the entries that rank lower are grey. */
export function colourOf(place: number): string {
  return COLOURS[place] ?? GREY;
}

export function seriesOf(ranking: readonly Standing[]): Series[] {
  const named = ranking
    .slice(0, COLOURS.length)
    .map(({ name }, place) => ({ name, colour: colourOf(place) }));
  const others = ranking.length - named.length;
  return others > 0 ? [...named, { name: `${others} more`, colour: GREY }] : named;
}

/** From a round time below the shortest to the longest, over a factor of ten at least. */
export function timeDomain(times: readonly number[]): [number, number] {
  const longest = times.reduce((most, time) => Math.max(most, time), 10 * LEAST_SECONDS);
  const shortest = times.reduce((least, time) => Math.min(least, time), longest / 10);
  return [10 ** Math.floor(Math.log10(Math.max(shortest, LEAST_SECONDS))), longest];
}

export function timeAxis(domain: readonly [number, number], label: string | null, most = 8): ScaleOptions {
  const [first, last] = domain.map((end) => Math.floor(Math.log10(end) + 1e-9));
  const powers = Array.from({ length: last - first + 1 }, (_, step) => first + step);
  const ticksAt = (digits: number[]): number[] =>
    powers
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
      .filter((at) => at <= domain[1]);
  const ticks = [ticksAt([1, 2, 5]), ticksAt([1, 3])].find(({ length }) => length <= most) ?? ticksAt([1]);
  return {
    type: "log",
    domain,
    label,
    labelArrow: false,
    grid: true,
    clamp: true,
    ticks,
    tickFormat: String,
  };
}

/** At most about `most` points, evenly spread, with the first and the last. */
export function thinned<Point>(points: readonly Point[], most: number): Point[] {
  const stride = Math.ceil(points.length / most);
  return points.filter((_, index) => index % stride === 0 || index === points.length - 1);
}
