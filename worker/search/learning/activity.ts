import { IntStack, withRoom } from "../../engine/int-stack.ts";
import type { AtomLiteral } from "../../engine/reasons/clause-sink.ts";

/** Each conflict counts this much more than the one before. */
const GROWTH = 1.05;
const RESCALE_ABOVE = 1e100;

export const NO_ATOM = -1;

const enum Place {
  /** The atom has been in no conflict, and is not ranked. */
  Unseen,
  /** It has left the heap until it is next undone. */
  Taken,
  /** Its place in the heap, plus this. */
  Heap,
}

/** Ranks atoms by their part in recent conflicts (VSIDS), and remembers how each last stood. */
export class Activity {
  private scores = new Float64Array(16);
  private places = new Int32Array(16);
  private wasNegated = new Uint8Array(16);
  private readonly heap = new IntStack();
  private increment = 1;

  /** The literal holds, or is about to be undone. */
  bump(literal: AtomLiteral): void {
    const atom = literal >> 1;
    if (atom >= this.places.length) this.makeRoom(atom + 1);
    this.scores[atom] += this.increment;
    this.wasNegated[atom] = literal & 1;
    if (this.places[atom] < Place.Heap) this.insert(atom);
    else this.raise(atom, this.places[atom] - Place.Heap);
  }

  afterConflict(): void {
    this.increment *= GROWTH;
    if (this.increment < RESCALE_ABOVE) return;
    const { scores } = this;
    for (let atom = 0; atom < scores.length; atom++) scores[atom] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
  }

  onUndone(literal: AtomLiteral): void {
    const atom = literal >> 1;
    if (atom >= this.places.length) return;
    this.wasNegated[atom] = literal & 1;
    if (this.places[atom] === Place.Taken) this.insert(atom);
  }

  savedLiteral(atom: number): AtomLiteral {
    return ((atom << 1) | this.wasNegated[atom]) as AtomLiteral;
  }

  /** The most active atom, which may be decided already. */
  get top(): number {
    return this.heap.length === 0 ? NO_ATOM : this.heap.items[0];
  }

  dropTop(): void {
    this.remove(this.top, Place.Taken);
  }

  /** For an atom whose number will be used again. */
  forget(atom: number): void {
    if (atom >= this.places.length) return;
    if (this.places[atom] >= Place.Heap) this.remove(atom, Place.Unseen);
    this.places[atom] = Place.Unseen;
    this.scores[atom] = 0;
  }

  private makeRoom(count: number): void {
    this.places = withRoom(this.places, count);
    this.scores = withRoom(this.scores, this.places.length);
    this.wasNegated = withRoom(this.wasNegated, this.places.length);
  }

  private insert(atom: number): void {
    this.heap.push(atom);
    this.raise(atom, this.heap.length - 1);
  }

  private remove(atom: number, status: Place): void {
    const place = this.places[atom] - Place.Heap;
    const last = this.heap.pop();
    this.places[atom] = status;
    if (last !== atom) this.raise(last, this.sink(place, this.scores[last]));
  }

  private raise(atom: number, from: number): void {
    const { scores } = this;
    const { items } = this.heap;
    let place = from;
    for (let parent = (place - 1) >> 1; place > 0 && scores[items[parent]] < scores[atom];) {
      this.put(items[parent], place);
      place = parent;
      parent = (place - 1) >> 1;
    }
    this.put(atom, place);
  }

  /** Moves a gap down to where this score belongs. */
  private sink(from: number, score: number): number {
    const { scores } = this;
    const { items, length } = this.heap;
    let place = from;
    for (let child = 2 * place + 1; child < length; child = 2 * place + 1) {
      if (child + 1 < length && scores[items[child + 1]] > scores[items[child]]) child++;
      if (scores[items[child]] <= score) break;
      this.put(items[child], place);
      place = child;
    }
    return place;
  }

  private put(atom: number, place: number): void {
    this.heap.items[place] = atom;
    this.places[atom] = place + Place.Heap;
  }
}
