import { UnsupportedError } from "../../../model/input-error.ts";
import { Byte, isDigit, isWordByte, type Scanner } from "./scanner.ts";

const LONGEST_NUMBER = 400;
const OTHER_BASES = /^0(x[\da-fA-F]+|o[0-7]+)\b/;
const FLOAT = /^\d+(\.\d+([eE][-+]?\d+)?|[eE][-+]?\d+)\b/;

export function startsNumber(byte: Byte): boolean {
  return isDigit(byte) || byte === Byte.Minus || byte === Byte.Plus;
}

/** Reads an integer, which is rounded if it passes 2^53, or a float, which is boxed to tell it apart. */
export function readNumber(scanner: Scanner): number | { readonly op: "float"; readonly value: number } {
  const sign = scanner.peek();
  if (sign === Byte.Minus || sign === Byte.Plus) scanner.at++;
  if (!isDigit(scanner.peek())) scanner.failExpecting("a number");
  const { bytes } = scanner;
  let { at } = scanner;
  let value = 0;
  for (; isDigit(bytes[at]); at++) value = value * 10 + (bytes[at] - Byte.Zero);
  if (!isWordByte(bytes[at]) && !((bytes[at] as Byte) === Byte.Dot && isDigit(bytes[at + 1]))) {
    scanner.at = at;
    return sign === Byte.Minus ? 0 - value : value;
  }
  const text = scanner.textBetween(scanner.at, scanner.at + LONGEST_NUMBER);
  const [integer] = OTHER_BASES.exec(text) ?? [];
  const spelling = integer ?? FLOAT.exec(text)?.[0] ?? scanner.failExpecting("a number");
  scanner.at += spelling.length;
  value = sign === Byte.Minus ? 0 - Number(spelling) : Number(spelling);
  return integer === undefined ? { op: "float", value } : value;
}

/** An end of a range may be rounded, since it is then far beyond any variable's values. */
export function readRangeEnd(scanner: Scanner): number {
  const value = readNumber(scanner);
  return typeof value === "number" ? value : scanner.refuseFloats();
}

export function readInteger(scanner: Scanner): number {
  return exact(scanner, readRangeEnd(scanner));
}

export function exact(scanner: Scanner, value: number): number {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  return scanner.fail("this integer passes 2^53, where integers stop being exact", UnsupportedError);
}
