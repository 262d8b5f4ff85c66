import { STAR } from "../../model/constraint.ts";
import { refuseCode } from "../../model/custom/code.ts";
import type { ModelData } from "../../model/model.ts";
import { JSON_FORMAT, JSON_VERSION } from "./version.ts";

/** The fields of `ModelData` as they are, a variable or a constraint a line. Each typed array is stored once, in `tables`. */
export function writeJson(model: ModelData): string {
  for (const constraint of model.constraints) refuseCode(constraint, "saved");
  const tables = new Map<Int32Array, number>();
  const replacer = (_: string, value: unknown): unknown => {
    if (value === Infinity || value === -Infinity) return String(value);
    if (!(value instanceof Int32Array)) return value;
    if (!tables.has(value)) tables.set(value, tables.size);
    return tables.get(value);
  };
  const inline = (value: unknown): string => JSON.stringify(value, replacer);
  const inLines = (items: readonly unknown[]): string =>
    items.length === 0 ? "[]" : `[\n    ${items.map(inline).join(",\n    ")}\n  ]`;
  const { version: _, variables, constraints, ...others } = model;
  const fields = [
    `"format": "${JSON_FORMAT}"`,
    `"version": ${JSON_VERSION}`,
    `"variables": ${inLines(variables)}`,
    `"constraints": ${inLines(constraints)}`,
    ...Object.entries(others).flatMap(([key, value]) =>
      value === undefined ? [] : `"${key}": ${inline(value)}`,
    ),
  ];
  const cells = [...tables.keys()].map((table) => Array.from(table, (cell) => (cell === STAR ? "*" : cell)));
  if (cells.length > 0) fields.push(`"tables": ${inLines(cells)}`);
  return `{\n  ${fields.join(",\n  ")}\n}\n`;
}
