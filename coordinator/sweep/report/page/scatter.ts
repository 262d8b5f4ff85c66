import type { ScatterData } from "../page-data.ts";
import { find } from "./find.ts";

const AXES = ["x", "y"];

/** Moves the scatter's dots to whichever two configurations are chosen. */
export function offerPairs(data: ScatterData): void {
  const menus = [...document.querySelectorAll<HTMLSelectElement>("#scatter select")];
  const dots = document.querySelectorAll("#scatter circle");
  const update = (): void => {
    const pair = menus.map((menu) => menu.selectedIndex);
    const [across, up] = pair.map((place) => data.times[place]);
    for (const [axis, name] of AXES.entries()) {
      find(`#scatter [aria-label="${name}-axis label"] text`).textContent = data.names[pair[axis]];
      const times = data.times[pair[axis]];
      dots.forEach((dot, at) => dot.setAttribute(`c${name}`, String(pixelOf(times[at], axis, data))));
    }
    dots.forEach((dot, at) =>
      dot.firstElementChild?.replaceChildren(`${data.instances[at]}: ${across[at]} s across, ${up[at]} s up`),
    );
    find("#scatter output").textContent = `across wins ${wins(across, up)}, up wins ${wins(up, across)}`;
  };
  for (const menu of menus) menu.addEventListener("change", update);
  update();
}

function wins(own: readonly number[], other: readonly number[]): number {
  return own.filter((time, at) => time < other[at]).length;
}

function pixelOf(seconds: number, axis: number, { domain: [least, most], range }: ScatterData): number {
  const [start, end] = range[axis];
  return start + ((end - start) * Math.log(Math.max(seconds, least) / least)) / Math.log(most / least);
}
