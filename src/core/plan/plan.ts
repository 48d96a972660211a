import type { CellAddress } from "../detect/columns/sample.js";
import type { FormatList, ValueSettings } from "../value/settings.js";

/** How a file is written. Each file type adds its own plain data. */
export interface Dialect {
  readonly type: string;
}

/** The names of the cells that one timestamp column adds. */
export interface AddedNames {
  /** Null where the result replaces the value. */
  normalized: string | null;
  reason: string;
  detail: string | null;
}

export interface ColumnPlan extends FormatList {
  /** The cells that are joined to make the value. Most often there is one. */
  cells: CellAddress[];
  added: AddedNames;
}

/** What to do with each record, whatever holds it. */
export interface RowPlan {
  columns: ColumnPlan[];
  zoneCell: CellAddress | null;
  seriesCell: CellAddress | null;
  value: ValueSettings;
}

/** Everything that a batch depends on, besides its bytes. It is plain data, and decided once. */
export interface Plan extends RowPlan {
  dialect: Dialect;
  keepsRejects: boolean;
  maxRecordBytes: number;
  /** The output is the same either way. */
  usesFastPath: boolean;
}

export function addedNames({ columns }: RowPlan): string[] {
  return columns
    .flatMap(({ added }) => [added.normalized, added.reason, added.detail])
    .filter((name) => name !== null);
}

export function replacesValues({ columns }: RowPlan): boolean {
  return columns[0].added.normalized === null;
}
