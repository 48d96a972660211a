import {
  COLUMN_BYTES,
  COLUMN_CELL_AT,
  COLUMN_JOINED_CELL_AT,
  NO_CELL,
  PLAN_COLUMNS_AT,
  PLAN_ZONE_CELL_AT,
  PlanCell,
  PlanColumn,
  PlanHeader,
} from "../structs/compiled-plan.js";
import type { OutputStyle } from "../structs/printing.js";
import { writeStruct } from "./struct.js";

export interface CellToWrite {
  /** One or two. */
  readonly slots: readonly number[];
  readonly reader: number;
}

export interface ColumnToWrite {
  readonly cell: CellToWrite;
  readonly joinedCell: CellToWrite | null;
  readonly opening: Buffer;
  readonly closing: Buffer;
}

export interface PlanToWrite {
  readonly entryInts: number;
  readonly maxRecordBytes: number;
  readonly style: OutputStyle;
  readonly toZone: number;
  /** From `writePrintParts`, or empty. */
  readonly pattern: Buffer;
  readonly replaces: boolean;
  readonly ending: Buffer;
  readonly zoneCell: CellToWrite | null;
  readonly columns: readonly ColumnToWrite[];
}

/** Puts a text after the structs, and returns its distance from the plan's start. */
type AppendText = (text: Buffer) => number;

function writePlanCell(bytes: Buffer, address: number, cell: CellToWrite | null): void {
  const { slots, reader } = cell ?? { slots: [0], reader: NO_CELL };
  writeStruct(bytes, address, PlanCell, {
    Slot: slots[0],
    OtherSlot: slots[slots.length - 1],
    Reader: reader,
  });
}

function writePlanColumn(
  bytes: Buffer,
  address: number,
  { cell, joinedCell, opening, closing }: ColumnToWrite,
  append: AppendText,
): void {
  writeStruct(bytes, address, PlanColumn, {
    OpeningAt: append(opening),
    OpeningLength: opening.length,
    ClosingAt: append(closing),
    ClosingLength: closing.length,
  });
  writePlanCell(bytes, address + COLUMN_CELL_AT, cell);
  writePlanCell(bytes, address + COLUMN_JOINED_CELL_AT, joinedCell);
}

/** The bytes of a compiled plan, to be copied to any address that is a multiple of 4. */
export function writeCompiledPlan(plan: PlanToWrite): Buffer {
  const structs = Buffer.alloc(PLAN_COLUMNS_AT + plan.columns.length * COLUMN_BYTES);
  const texts: Buffer[] = [];
  let size = structs.length;
  const append: AppendText = (text) => {
    texts.push(text);
    size += text.length;
    return size - text.length;
  };
  writeStruct(structs, 0, PlanHeader, {
    EntryInts: plan.entryInts,
    MaxRecordBytes: plan.maxRecordBytes,
    Columns: plan.columns.length,
    Style: plan.style,
    ToZone: plan.toZone,
    // It comes first, so that its ints are aligned.
    PatternAt: append(plan.pattern),
    Replaces: Number(plan.replaces),
    EndingAt: append(plan.ending),
    EndingLength: plan.ending.length,
  });
  writePlanCell(structs, PLAN_ZONE_CELL_AT, plan.zoneCell);
  for (const [index, column] of plan.columns.entries()) {
    writePlanColumn(structs, PLAN_COLUMNS_AT + index * COLUMN_BYTES, column, append);
  }
  return Buffer.concat([structs, ...texts]);
}
