import { variable, type VariableRef } from "../../model/expression.ts";
import { endsStep, type Steps } from "../../model/steps.ts";
import type { NaturalReader } from "./bytes.ts";
import { Tag, type Dictionary } from "./tags.ts";

/** Reads what a `ValueWriter` wrote. Tables are views on `cells`, and each variable has one reference. */
export class ValueReader {
  private cellsRead = 0;

  constructor(
    private readonly stream: NaturalReader,
    private readonly dictionary: Dictionary,
    private readonly cells: Int32Array,
    private readonly shared: unknown[] = [],
    private readonly references: (VariableRef | undefined)[] = [],
  ) {}

  /** A reader that goes on from here and leaves this one where it is. */
  fork(): ValueReader {
    const { stream, dictionary, cells, shared, references } = this;
    return new ValueReader(
      stream.fork(),
      dictionary,
      cells.subarray(this.cellsRead),
      [...shared],
      references,
    );
  }

  read(): unknown {
    const head = this.stream.read();
    const tag: Tag = head & (Tag.Count - 1);
    const payload = small((head - tag) / Tag.Count);
    switch (tag) {
      case Tag.Natural:
        return payload;
      case Tag.Negative:
        return small(-payload);
      case Tag.Variable:
        return (this.references[payload] ??= variable(payload));
      case Tag.Atom:
        return entry(this.dictionary.atoms, payload);
      case Tag.List:
        return this.readList(payload);
      case Tag.SharedList:
        return this.share(this.readList(payload));
      case Tag.Record:
        return this.readRecord(entry(this.dictionary.shapes, payload));
      case Tag.Table:
        return this.share(this.readTable(payload));
      case Tag.Repeat:
        return entry(this.shared, payload);
      case Tag.WideNumber:
        return Number(entry(this.dictionary.atoms, payload));
      case Tag.Undefined:
        return undefined;
      default:
        throw new RangeError(`it has the unknown tag ${tag}`);
    }
  }

  /** Gives the same as `read`, and pauses between the items of the lists that the value or its records hold. */
  *readInSteps(): Steps<unknown> {
    const tag: Tag = this.stream.fork().read() & (Tag.Count - 1);
    if (tag !== Tag.Record && tag !== Tag.SharedList) return this.read();
    const payload = Math.floor(this.stream.read() / Tag.Count);
    if (tag === Tag.Record) {
      const record: Record<string, unknown> = {};
      for (const key of entry(this.dictionary.shapes, payload)) record[key] = yield* this.readInSteps();
      return record;
    }
    const items: unknown[] = [];
    while (items.length < payload) if (endsStep(items.push(this.read()) - 1)) yield;
    return this.share(items);
  }

  private readList(length: number): unknown[] {
    // Literals are allocated at their exact size, where a first push reserves room for seventeen.
    if (length === 1) return [this.read()];
    if (length === 2) return [this.read(), this.read()];
    if (length === 3) return [this.read(), this.read(), this.read()];
    const items: unknown[] = [];
    while (items.length < length) items.push(this.read());
    return items;
  }

  private readRecord(keys: readonly string[]): Record<string, unknown> {
    const record: Record<string, unknown> = {};
    for (const key of keys) record[key] = this.read();
    return record;
  }

  private readTable(length: number): Int32Array {
    if (this.cellsRead + length > this.cells.length) throw new RangeError("a table ends too soon");
    return this.cells.subarray(this.cellsRead, (this.cellsRead += length));
  }

  private share<Value>(value: Value): Value {
    this.shared.push(value);
    return value;
  }
}

/** A division gives a boxed double even for 3, and those would slow down all code that reads the model. */
function small(integer: number): number {
  return (integer | 0) === integer ? integer | 0 : integer;
}

function entry<Item>(items: readonly Item[], index: number): Item {
  if (index >= items.length) throw new RangeError("it refers to something that it does not hold");
  return items[index];
}
