import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Notebook } from "../../engine/reasons/notebook.ts";
import type { Store } from "../../engine/store.ts";

export const NO_ITEM = -1;
const NOT_WRITTEN = -1;

const enum Field {
  Item,
  Shared,
}

/** What a run found, such as a matching, that would be dear to find again. */
export interface Finding {
  writeTo(notebook: Notebook): void;
}

/** Gives the details of a run's changes. They share one note of its finding, written only if something changes. */
export class Evidence {
  private shared = NOT_WRITTEN;

  constructor(private readonly finding: Finding) {}

  startRun(): void {
    this.shared = NOT_WRITTEN;
  }

  detailFor(store: Store, item: number): number {
    const { notebook } = store;
    if (notebook === undefined) return 0;
    if (this.shared === NOT_WRITTEN) {
      this.shared = notebook.begin();
      this.finding.writeTo(notebook);
    }
    const note = notebook.begin();
    notebook.write(item);
    notebook.write(this.shared);
    return note;
  }
}

export function itemOf(fact: Fact, because: Explanation): number {
  return because.notebook.read(fact.detail, Field.Item);
}

/** The address of the finding's note. */
export function findingOf(fact: Fact, because: Explanation): number {
  return because.notebook.read(fact.detail, Field.Shared);
}
