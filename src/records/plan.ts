import type { Address } from "../detect/sample.js";
import type { Formats, ValueSettings } from "../value/settings.js";

export interface CsvDialect {
  type: "csv";
  delimiter: string;
  quote: string | null;
  /** The number of columns. */
  width: number;
  /** The header is not UTF-8, so the text that we add is Windows-1252 too. */
  legacy: boolean;
}

export type Dialect = CsvDialect | { type: "ndjson" };

/** The names of the cells that one timestamp column adds. */
export interface AddedNames {
  /** Null where the result replaces the value. */
  normalized: string | null;
  reason: string;
  detail: string | null;
}

export interface ColumnPlan extends Formats {
  cells: Address[];
  added: AddedNames;
}

/** What to do with each record, whatever holds it. */
export interface RowPlan {
  columns: ColumnPlan[];
  zoneCell: Address | null;
  seriesCell: Address | null;
  value: ValueSettings;
}

/** Everything that a batch's output depends on, besides its bytes. Plain data, settled once. */
export interface Plan extends RowPlan {
  dialect: Dialect;
  keepsRejects: boolean;
  maxRecordBytes: number;
}

export function addedNames(columns: readonly Pick<ColumnPlan, "added">[]): string[] {
  return columns.flatMap(({ added }) => [added.normalized, added.reason, added.detail]).filter((name) => name !== null);
}
