// The charts that have a row for each configuration, or for each value of a key.
import { axisY, barX, dot, ruleX, ruleY, text, type Markish } from "@observablehq/plot";
import { counted } from "../../../cli/output/quantities.ts";
import type { Findings } from "../findings.ts";
import { figure, solvedText } from "../wording.ts";
import { colourOf } from "./scales.ts";
import { draw, label, roomFor, WIDTH, type Chart, type Picture } from "./svg.ts";

const ROW_HEIGHT = 24;
const PAR2_AXIS = "PAR-2 in seconds (lower is better)";

/** A row with no name is a gap. */
interface Row {
  readonly name: string;
  readonly note: string;
  readonly colour: string;
  readonly bar?: number;
  readonly dots?: readonly number[];
}

export function effectsChart({ effects }: Findings): Chart | undefined {
  if (effects.length === 0) return undefined;
  const keys = [...new Set(effects.map(({ key }) => key))];
  const rows = effects.flatMap(({ key, value, par2, solved, standings }, index): Row[] => [
    ...(index > 0 && effects[index - 1].key !== key ? [{ name: "", note: "", colour: "none" }] : []),
    {
      name: `${key}=${value}`,
      note: `${figure(par2)} s, ${solvedText(solved)} solved`,
      colour: colourOf(keys.indexOf(key)),
      bar: par2,
      dots: standings.length > 1 ? standings.map((one) => one.par2) : [],
    },
  ]);
  return {
    id: "effects",
    title: "The effect of each key",
    caption:
      "Among configurations that differ in that key alone. A bar is their mean, and a dot is one of them.",
    picture: drawRows(rows, PAR2_AXIS),
  };
}

export function seedsChart({ ranking }: Findings): Chart | undefined {
  if (ranking[0].seeds.length < 2) return undefined;
  const rows = ranking.map(({ name, seeds }, place) => {
    const dots = seeds.map(({ par2 }) => par2).sort((first, second) => first - second);
    return {
      name,
      dots,
      colour: colourOf(place),
      note: `${figure(dots[0])} to ${figure(dots[dots.length - 1])} s`,
    };
  });
  return {
    id: "seeds",
    title: "The spread over seeds",
    caption: "A dot is one seed. Where two ranges overlap, the ranking may be luck.",
    picture: drawRows(rows, PAR2_AXIS),
  };
}

export function marginalChart({ ranking }: Findings): Chart | undefined {
  if (ranking.length < 2) return undefined;
  const rows = ranking.map(({ name, marginal: { par2, solved } }, place) => {
    const amount = Number.isInteger(solved) ? counted(solved, "instance") : `${solvedText(solved)} instances`;
    return {
      name,
      bar: par2,
      colour: colourOf(place),
      note: `${figure(par2)} s${solved > 0 ? `, ${amount}` : ""}`,
    };
  });
  return {
    id: "marginal",
    title: "Each configuration's marginal contribution",
    caption:
      "What the virtual best loses without it, and the instances that only it solves. Near twins hide each other.",
    picture: drawRows(
      rows.sort((first, second) => second.bar - first.bar),
      "seconds that the virtual best's PAR-2 rises without it",
    ),
  };
}

function drawRows(rows: readonly Row[], axis: string): Picture {
  const longest = Math.max(...rows.flatMap(({ bar = 0, dots = [] }) => [bar, ...dots]));
  return draw({
    width: WIDTH,
    height: 50 + ROW_HEIGHT * rows.length,
    marginTop: 8,
    marginLeft: 16 + roomFor(rows.map(({ name }) => name)),
    marginRight: 24 + roomFor(rows.map(({ note }) => note)),
    x: {
      domain: [0, longest || 1],
      nice: true,
      grid: true,
      label: axis,
      labelArrow: false,
      labelAnchor: "center",
    },
    y: { type: "band", domain: [...rows.keys()], padding: 0.3 },
    marks: [
      axisY({ tickSize: 0, label: null, tickFormat: (row: number) => label(rows[row].name) }),
      ...marksOf(rows.map((row, y) => ({ ...row, y }))),
      ruleX([0], { strokeOpacity: 0.4 }),
    ],
  });
}

function marksOf(rows: readonly (Row & { y: number })[]): Markish[] {
  const dots = rows.flatMap((row) => (row.dots ?? []).map((x) => ({ ...row, x })));
  const spans = rows.flatMap(({ bar, dots, ...row }) =>
    bar === undefined && dots ? { ...row, x1: Math.min(...dots), x2: Math.max(...dots) } : [],
  );
  return [
    barX(rows, {
      x1: 0,
      x2: (row) => row.bar,
      y: "y",
      fill: "colour",
      fillOpacity: dots.length > 0 ? 0.45 : 0.85,
    }),
    ruleY(spans, { x1: "x1", x2: "x2", y: "y", stroke: "colour", strokeWidth: 2, strokeOpacity: 0.5 }),
    dot(dots, { x: "x", y: "y", fill: "colour", r: 3.5 }),
    text(rows, { y: "y", text: "note", frameAnchor: "right", textAnchor: "start", dx: 14 }),
  ];
}
