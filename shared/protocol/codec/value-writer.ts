import { endsStep, type Steps } from "../../model/steps.ts";
import { NaturalWriter } from "./bytes.ts";
import { Tag, type Dictionary } from "./tags.ts";

const LARGEST_PAYLOAD = 2 ** 48;

/** Remembering every short list would cost more time than writing the few shared ones again. */
const SHORTEST_SHARED_LIST = 16;

/** A trie over keys, which finds a record's shape without building a string for it. */
interface ShapeNode {
  index?: number;
  readonly next: Map<string, ShapeNode>;
}

/** Writes plain data of any shape, so that a new kind of constraint needs nothing here. */
export class ValueWriter {
  readonly stream = new NaturalWriter();
  readonly dictionary: Dictionary = { atoms: [], shapes: [] };
  readonly tables: Int32Array[] = [];
  private readonly atomIndices = new Map<string | boolean | null, number>();
  private readonly sharedIndices = new Map<object, number>();
  private readonly shapes: ShapeNode = { next: new Map() };

  write(value: unknown): void {
    if (typeof value === "number") this.writeNumber(value);
    else if (typeof value === "string" || typeof value === "boolean" || value === null)
      this.put(Tag.Atom, this.atomIndex(value));
    else if (value === undefined) this.put(Tag.Undefined, 0);
    else if (Array.isArray(value)) this.writeList(value);
    else if (value instanceof Int32Array) this.writeTable(value);
    else if (isRecord(value)) this.writeRecord(value);
    else
      throw new TypeError(`a model is plain data, and cannot hold ${Object.prototype.toString.call(value)}`);
  }

  /** Writes the same bytes as `write`, and pauses between the items of the lists that the value or its records hold. */
  *writeInSteps(value: unknown): Steps<void> {
    if (isRecord(value) && !isReference(value)) {
      this.put(Tag.Record, this.shapeIndex(value));
      for (const key in value) yield* this.writeInSteps(value[key]);
    } else if (Array.isArray(value) && value.length >= SHORTEST_SHARED_LIST) {
      if (this.repeats(value)) return;
      this.put(Tag.SharedList, value.length);
      for (let index = 0; index < value.length; index++) {
        this.write(value[index]);
        if (endsStep(index)) yield;
      }
      this.sharedIndices.set(value, this.sharedIndices.size);
    } else this.write(value);
  }

  private put(tag: Tag, payload: number): void {
    this.stream.write(payload * Tag.Count + tag);
  }

  private writeNumber(value: number): void {
    if (Number.isInteger(value) && Math.abs(value) < LARGEST_PAYLOAD)
      this.put(value < 0 ? Tag.Negative : Tag.Natural, Math.abs(value));
    else this.put(Tag.WideNumber, this.atomIndex(String(value)));
  }

  private writeList(items: readonly unknown[]): void {
    const isShareable = items.length >= SHORTEST_SHARED_LIST || Array.isArray(items[0]);
    if (isShareable && this.repeats(items)) return;
    this.put(isShareable ? Tag.SharedList : Tag.List, items.length);
    for (const item of items) this.write(item);
    if (isShareable) this.sharedIndices.set(items, this.sharedIndices.size);
  }

  private writeTable(table: Int32Array): void {
    if (this.repeats(table)) return;
    this.put(Tag.Table, table.length);
    this.tables.push(table);
    this.sharedIndices.set(table, this.sharedIndices.size);
  }

  private writeRecord(record: Record<string, unknown>): void {
    if (isReference(record)) return this.put(Tag.Variable, record.index as number);
    this.put(Tag.Record, this.shapeIndex(record));
    for (const key in record) this.write(record[key]);
  }

  private repeats(value: object): boolean {
    const index = this.sharedIndices.get(value);
    if (index !== undefined) this.put(Tag.Repeat, index);
    return index !== undefined;
  }

  private atomIndex(atom: string | boolean | null): number {
    let index = this.atomIndices.get(atom);
    if (index === undefined) this.atomIndices.set(atom, (index = this.dictionary.atoms.push(atom) - 1));
    return index;
  }

  private shapeIndex(record: Record<string, unknown>): number {
    let node = this.shapes;
    for (const key in record) {
      let next = node.next.get(key);
      if (!next) node.next.set(key, (next = { next: new Map() }));
      node = next;
    }
    return (node.index ??= this.dictionary.shapes.push(Object.keys(record)) - 1);
  }
}

function isReference(record: Record<string, unknown>): boolean {
  return record.op === "var" && typeof record.index === "number";
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
