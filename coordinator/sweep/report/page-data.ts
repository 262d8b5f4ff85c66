/** What the report's page holds for its script. */
export interface PageData {
  readonly runs: RunData;
  readonly scatter?: ScatterData;
}

/** A list is a lexicographic objective. */
export type Cell = string | number | readonly number[] | null;

export interface RunData {
  /** Only a column of numbers has `decimals`. */
  readonly columns: readonly { readonly name: string; readonly decimals?: number }[];
  readonly rows: readonly (readonly Cell[])[];
}

export interface ScatterData {
  readonly names: readonly string[];
  /** In the order of the chart's dots. */
  readonly instances: readonly string[];
  /** By configuration, then instance. */
  readonly times: readonly (readonly number[])[];
  /** The configurations that the chart was drawn with. */
  readonly pair: readonly number[];
  /** Both axes are logarithmic, over one domain. `range` has the pixels of its ends, for each axis. */
  readonly domain: readonly [least: number, most: number];
  readonly range: readonly (readonly number[])[];
}
