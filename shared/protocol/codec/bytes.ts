const enum Varint {
  Base = 128,
  LongestBytes = 8,
}

/** Appends natural numbers, seven bits a byte, low bits first. */
export class NaturalWriter {
  private buffer = new Uint8Array(1024);
  private length = 0;

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  write(natural: number): void {
    if (this.length + Varint.LongestBytes > this.buffer.length) this.grow();
    let rest = natural;
    for (; rest >= Varint.Base; rest = Math.floor(rest / Varint.Base))
      this.buffer[this.length++] = Varint.Base | (rest & (Varint.Base - 1));
    this.buffer[this.length++] = rest;
  }

  private grow(): void {
    const larger = new Uint8Array(2 * this.buffer.length);
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

export class NaturalReader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** A reader of what this one has yet to read. */
  fork(): NaturalReader {
    return new NaturalReader(this.bytes.subarray(this.position));
  }

  read(): number {
    let natural = 0;
    for (let scale = 1; this.position < this.bytes.length; scale *= Varint.Base) {
      const byte = this.bytes[this.position++];
      natural += (byte & (Varint.Base - 1)) * scale;
      if (byte < Varint.Base) return natural;
    }
    throw new RangeError("it ends too soon");
  }
}
