import type { Adjacency } from "../../engine/adjacency.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Indices, Var } from "../../engine/variable.ts";
import { mayHaveAtRoot } from "../absences.ts";
import { NO_ITEM } from "./subset-sums.ts";

const enum Place {
  Open,
  Inside,
  Outside,
}

/**
 * Explains a bin by the largest items that are in it, or that are not, and one bound of its load. What only the
 * knapsack rules could find rests on all the items that are decided. O(n).
 */
export class BinReasons {
  /** Where each item stood, for the bin in hand. */
  private readonly places: Uint8Array;
  /** The sizes of the items that were in that bin, and of those that could be. */
  private packed = 0;
  private possible = 0;

  constructor(
    private readonly bins: Indices<Var>,
    private readonly sizes: Float64Array,
    private readonly loads: Indices<Var>,
    private readonly firstBin: number,
    private readonly itemsOf: Adjacency,
  ) {
    this.places = new Uint8Array(bins.length);
  }

  explainLoad({ kind, value }: Fact, bin: number, because: Explanation): void {
    this.survey(because, bin, NO_ITEM);
    const isLower = kind === Atom.AtLeast;
    const slack = isLower ? this.packed - value : value - this.possible;
    if (slack >= 0) return void this.name(because, bin, isLower ? Place.Inside : Place.Outside, slack);
    this.nameAll(because, bin);
    if (isLower) because.minimum(this.loads[bin]);
    else because.maximum(this.loads[bin]);
  }

  explainItem({ kind, value }: Fact, item: number, because: Explanation): void {
    const bin = value - this.firstBin;
    const load = this.loads[bin];
    this.survey(because, bin, item);
    const size = kind === Atom.Differs ? this.sizes[item] : 0;
    const min = because.min(load);
    const max = because.max(load);
    const excess = this.packed + size - max - 1;
    const shortfall = min - 1 - this.possible - size;
    if (excess >= 0) because.atMost(load, max + this.name(because, bin, Place.Inside, excess));
    else if (shortfall >= 0) because.atLeast(load, min - this.name(because, bin, Place.Outside, shortfall));
    else {
      this.nameAll(because, bin);
      because.atLeast(load, min);
      because.atMost(load, max);
    }
  }

  private survey(because: Explanation, bin: number, except: number): void {
    const { bins, sizes, places } = this;
    const { starts, items } = this.itemsOf;
    this.packed = 0;
    this.possible = 0;
    for (let at = starts[bin], end = starts[bin + 1]; at < end; at++) {
      const item = items[at];
      places[item] = Place.Open;
      if (item === except) continue;
      if (!because.contains(bins[item], this.firstBin + bin)) {
        places[item] = Place.Outside;
        continue;
      }
      this.possible += sizes[item];
      if (!because.isFixed(bins[item])) continue;
      places[item] = Place.Inside;
      this.packed += sizes[item];
    }
  }

  private nameAll(because: Explanation, bin: number): void {
    this.name(because, bin, Place.Inside, 0);
    this.name(because, bin, Place.Outside, 0);
  }

  /** Names the items in one place, but for the smallest that the slack can spare. Gives the slack that is left. */
  private name(because: Explanation, bin: number, place: Place, slack: number): number {
    const { bins, sizes, places } = this;
    const { starts, items } = this.itemsOf;
    const value = this.firstBin + bin;
    let left = slack;
    for (let at = starts[bin + 1] - 1; at >= starts[bin]; at--) {
      const item = items[at];
      const x = bins[item];
      if ((places[item] as Place) !== place) continue;
      if (sizes[item] <= left && wasOpenAtRoot(because, x, value)) left -= sizes[item];
      else if (place === Place.Inside) because.equals(x, value);
      else because.differs(x, value);
    }
    return left;
  }
}

function wasOpenAtRoot(because: Explanation, x: Var, value: number): boolean {
  return because.rootMin(x) < because.rootMax(x) && mayHaveAtRoot(because, x, value);
}
