import { IntStack } from "../../engine/int-stack.ts";
import type { Random } from "../../engine/random.ts";
import type { Store } from "../../engine/store.ts";
import { indices, NO_VARIABLE, type Indices, type Var } from "../../engine/variable.ts";

/** The variables of one block are compared by a scan, which beats any heap at this size. */
const enum Block {
  Bits = 6,
  Size = 1 << Bits,
}

const enum Slot {
  None = -1,
}

/**
 * Finds the unfixed variable with the greatest score for its size; of equals, the earliest. Variables sit
 * in blocks under a tournament tree, so a choice costs one block and one path for each block touched.
 */
export class Candidates {
  private readonly variables: Indices<Var>;
  private readonly blockOf: Int32Array;
  private readonly leafCount: number;
  private readonly winners: Indices<Var>;
  private readonly merits: Float64Array;
  private readonly staleBlocks = new IntStack();
  private readonly isStale: Uint8Array;

  constructor(
    private readonly store: Store,
    variables: readonly Var[],
  ) {
    this.variables = indices(variables);
    this.blockOf = new Int32Array(store.variableCount).fill(Slot.None);
    this.leafCount = 2 ** Math.ceil(Math.log2(Math.max(1, variables.length / Block.Size)));
    this.winners = indices(new Array<Var>(2 * this.leafCount).fill(NO_VARIABLE));
    this.merits = new Float64Array(2 * this.leafCount).fill(-Infinity);
    this.isStale = new Uint8Array(this.leafCount);
    this.touchAll();
  }

  /** Changes the order that breaks ties. */
  shuffle(random: Random): void {
    random.shuffle(this.variables);
    this.touchAll();
  }

  touchAll(): void {
    const { variables } = this;
    for (let slot = 0; slot < variables.length; slot++) {
      this.blockOf[variables[slot]] = slot >> Block.Bits;
      this.touch(variables[slot]);
    }
  }

  touch(x: Var): void {
    const block = this.blockOf[x];
    if (block === Slot.None || this.isStale[block] === 1) return;
    this.isStale[block] = 1;
    this.staleBlocks.push(block);
  }

  best(scores: Float64Array): Var {
    while (this.staleBlocks.length > 0) {
      const block = this.staleBlocks.pop();
      this.isStale[block] = 0;
      this.scan(block, scores);
      this.replayFrom(this.leafCount + block);
    }
    return this.winners[1];
  }

  private scan(block: number, scores: Float64Array): void {
    const { store, variables } = this;
    let winner = NO_VARIABLE;
    let merit = -Infinity;
    for (
      let slot = block << Block.Bits, end = Math.min(variables.length, slot + Block.Size);
      slot < end;
      slot++
    ) {
      const x = variables[slot];
      const size = store.size(x);
      if (size === 1 || scores[x] / size <= merit) continue;
      winner = x;
      merit = scores[x] / size;
    }
    this.winners[this.leafCount + block] = winner;
    this.merits[this.leafCount + block] = merit;
  }

  private replayFrom(leaf: number): void {
    const { winners, merits } = this;
    for (let node = leaf >> 1; node > 0; node >>= 1) {
      const better = merits[2 * node + 1] > merits[2 * node] ? 2 * node + 1 : 2 * node;
      winners[node] = winners[better];
      merits[node] = merits[better];
    }
  }
}
