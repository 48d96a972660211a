// The names of the cells that a run adds.

import { firstRepeated } from "../base/collections.js";
import { addressesOf, type Sample, type Selection } from "../detect/columns/sample.js";
import type { Settings } from "../options/resolve.js";
import { ProblemError } from "../problems/problem.js";
import { type AddedNames, addedNames, type RowPlan, replacesValues } from "./plan.js";

interface Prefixed {
  readonly selection: Selection;
  readonly prefix: string | undefined;
}

export function namesToAdd(prefix: string, { options, listsReasons }: Settings): AddedNames {
  return {
    normalized: options.replace ? null : `${prefix}_normalized`,
    reason: listsReasons ? null : `${prefix}_reason`,
    detail: options.detail ? `${prefix}_detail` : null,
  };
}

export function defaultPrefix(selection: Selection): string {
  return selection.map((column) => column.name.trim()).join("_");
}

/** A later column with the name of an earlier one gets a number, as in `Comment_2`. */
export function withDistinctPrefixes<Column extends Prefixed>(
  columns: readonly Column[],
): Column[] {
  const earlier = new Map<string, Selection[]>();
  return columns.map((column) => {
    const { selection, prefix } = column;
    if (prefix !== undefined) return column;
    const name = defaultPrefix(selection);
    const namesakes = earlier.get(name) ?? [];
    earlier.set(name, [...namesakes, selection]);
    // The same cells twice are a mistake, which `refuseClashes` reports.
    const isNew = namesakes.every(
      (other) => String(addressesOf(other)) !== String(addressesOf(selection)),
    );
    return namesakes.length > 0 && isNew
      ? { ...column, prefix: `${name}_${namesakes.length + 1}` }
      : column;
  });
}

export function refuseClashes(plan: RowPlan, sample: Sample): void {
  const names = addedNames(plan);
  const inInput = new Set(sample.columns.map((column) => column.name.trim()));
  const taken = names.find((name) => inInput.has(name));
  if (taken !== undefined) throw new ProblemError({ kind: "name_in_input", name: taken });
  const repeated = firstRepeated(names);
  if (repeated !== undefined) throw new ProblemError({ kind: "name_added_twice", name: repeated });
  const firstCells = plan.columns.map((column) => JSON.stringify(column.cells[0]));
  if (replacesValues(plan) && firstRepeated(firstCells) !== undefined) {
    throw new ProblemError({ kind: "cell_replaced_twice" });
  }
}
