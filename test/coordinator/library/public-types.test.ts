import { expect, it } from "vitest";
import * as library from "../../../coordinator/library/index.ts";
import { exportedNames, publicDeclarations } from "./declarations.ts";

const [MAIN, CORE] = ["index", "core"].map((name) => `dist/library/types/coordinator/library/${name}.d.ts`);

// A line that leaves the snapshot, or changes, breaks somebody's program: see docs/compatibility.md.
it("declares the types, methods and signatures that we have promised to keep, and no more", async () => {
  const core = exportedNames(CORE);
  const nodeOnly = exportedNames(MAIN).filter((name) => !core.includes(name));
  expect(exportedNames(MAIN)).toEqual(expect.arrayContaining([...core, ...Object.keys(library)]));
  const listed = (names: string[]) => names.map((name) => `  ${name}\n`).join("");
  const declarations = publicDeclarations([MAIN, CORE], Object.keys(library));
  await expect(
    `Both entry points export\n${listed(core)}\nThe main one also exports\n${listed(nodeOnly)}\n${declarations}`,
  ).toMatchFileSnapshot("public-types.txt");
});
