import { BaseSequencer } from "vitest/node";

const LONG_FILES = /test\/(end-to-end|minizinc)\/|(differential|page|package)\.test\.ts$/;

/** Starts the long files first, so that none is left to run alone at the end. A file's size does not tell them. */
export class LongFirst extends BaseSequencer {
  override async sort(files) {
    const isLong = ({ moduleId }) => Number(LONG_FILES.test(moduleId));
    return (await super.sort(files)).sort((first, second) => isLong(second) - isLong(first));
  }
}
