import { clearBit, lowestBit, positionAt, setBit, withoutLowestBit, wordsFor } from "../../engine/bits.ts";
import { firstCommon } from "./rows.ts";

/**
 * Strongly connected components of a graph whose successors are rows of bits, in O(nodes × words).
 *
 * This is Tarjan's search without recursion, with sets in place of low links: a node closes a component when
 * nothing that its subtree points to was on the stack before it. Component 0 holds the *ground* nodes,
 * which are not explored, and every node that leads to one.
 */
export class Components {
  /** Component `c` is the set that starts at `c * words`. */
  readonly sets: Int32Array;
  readonly componentOf: Int32Array;
  /** To be filled before each `find`. A node in neither set is ignored. */
  readonly unvisited: Int32Array;
  readonly ground: Int32Array;
  /** Component 0 included. */
  count = 0;
  private readonly words: number;
  private readonly path: Int32Array;
  /** For each node of the path: the stack before it, and what its subtree points to. */
  private readonly below: Int32Array;
  private readonly reached: Int32Array;

  constructor(nodeCount: number, mostExplored: number) {
    const words = (this.words = wordsFor(nodeCount));
    this.sets = new Int32Array((mostExplored + 1) * words);
    this.componentOf = new Int32Array(nodeCount);
    this.unvisited = new Int32Array(words);
    this.ground = new Int32Array(words);
    this.path = new Int32Array(mostExplored);
    this.below = new Int32Array(mostExplored * words);
    this.reached = new Int32Array(mostExplored * words);
  }

  /** The successors of a node are row number `rowOf[node]`. `ground` grows to be the stack. */
  find(rows: Int32Array, rowOf: Int32Array): void {
    const { unvisited, words } = this;
    this.count = 1;
    for (let w = 0; w < words; w++)
      while (unvisited[w] !== 0) this.explore(rows, rowOf, positionAt(w, lowestBit(unvisited[w])));
    for (let w = 0; w < words; w++) this.sets[w] = this.ground[w];
  }

  private explore(rows: Int32Array, rowOf: Int32Array, root: number): void {
    const { path, words, unvisited } = this;
    this.enter(root, 0, rows, rowOf[root] * words);
    for (let depth = 0; depth >= 0;) {
      const next = firstCommon(rows, rowOf[path[depth]] * words, unvisited);
      if (next >= 0) this.enter(next, ++depth, rows, rowOf[next] * words);
      else this.leave(depth--);
    }
  }

  private enter(node: number, depth: number, rows: Int32Array, row: number): void {
    const { words, ground: stack, below, reached } = this;
    for (let w = 0, frame = depth * words; w < words; w++) {
      below[frame + w] = stack[w];
      reached[frame + w] = rows[row + w];
    }
    this.path[depth] = node;
    this.componentOf[node] = 0;
    setBit(stack, 0, node);
    clearBit(this.unvisited, 0, node);
  }

  private leave(depth: number): void {
    const { words, below, reached } = this;
    const frame = depth * words;
    let escapes = 0;
    for (let w = 0; w < words; w++) escapes |= reached[frame + w] & below[frame + w];
    if (escapes === 0) this.close(frame);
    else if (depth > 0) for (let w = frame; w < frame + words; w++) reached[w - words] |= reached[w];
  }

  private close(frame: number): void {
    const { words, ground: stack, below } = this;
    const component = this.count++;
    for (let w = 0; w < words; w++) {
      const members = stack[w] & ~below[frame + w];
      this.sets[component * words + w] = members;
      stack[w] ^= members;
      for (let rest = members; rest !== 0; rest = withoutLowestBit(rest))
        this.componentOf[positionAt(w, lowestBit(rest))] = component;
    }
  }
}
