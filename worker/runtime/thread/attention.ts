/**
 * One shared word that asks a searching thread to look at its messages. The sender posts and then raises it,
 * and the thread lowers it and then reads, so no message goes unnoticed.
 */
export class Attention {
  private readonly word: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) {
    this.word = new Int32Array(memory);
  }

  get isRaised(): boolean {
    return Atomics.load(this.word, 0) !== 0;
  }

  raise(): void {
    Atomics.store(this.word, 0, 1);
  }

  lower(): void {
    Atomics.store(this.word, 0, 0);
  }
}
