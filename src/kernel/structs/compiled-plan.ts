// A plan as the fast loop runs it: a header, the zone's cell, the columns, and then their texts.
// It may lie at any address, so a field whose name ends in "At" is a distance from its start.

/** Writer: `writeCompiledPlan`. */
export enum PlanHeader {
  /** The size of an entry in the record table. */
  EntryInts,
  MaxRecordBytes,
  Columns,
  /** An `OutputStyle`. */
  Style,
  /** The id of the zone to print in, or TO_UTC. */
  ToZone,
  /** The parts of the pattern to print. */
  PatternAt,
  /** 1 if results take the place of the values. */
  Replaces,
  /** The cells that are then added to every record. */
  EndingAt,
  EndingLength,
  Ints,
}

export const TO_UTC = 0;

/** Where a value is in a record. Writer: `writePlanCell`. */
export enum PlanCell {
  Slot,
  /** The slot to try if the first is empty, as for a key that may be a dotted path. */
  OtherSlot,
  /** The id of the reader of its shapes, or NO_CELL. */
  Reader,
  Ints,
}

export const NO_CELL = 0;

/** The byte offset of the shape that the cell had last. `shapeOfCell` writes it. */
export const CELL_LAST_SHAPE_AT = PlanCell.Ints * 4;
const CELL_BYTES = CELL_LAST_SHAPE_AT + 4;

/** The texts on each side of a result. Writer: `writePlanColumn`. */
export enum PlanColumn {
  OpeningAt,
  OpeningLength,
  ClosingAt,
  ClosingLength,
  Ints,
}

// The byte offsets of a column's cell, and of the one that is joined to it.
export const COLUMN_CELL_AT = PlanColumn.Ints * 4;
export const COLUMN_JOINED_CELL_AT = COLUMN_CELL_AT + CELL_BYTES;
export const COLUMN_BYTES = COLUMN_JOINED_CELL_AT + CELL_BYTES;

// The byte offsets in a compiled plan, after its header.
export const PLAN_ZONE_CELL_AT = PlanHeader.Ints * 4;
export const PLAN_COLUMNS_AT = PLAN_ZONE_CELL_AT + CELL_BYTES;

/** How far the fast loop got. Writer: `runFastLoop`. */
export enum LoopResult {
  /** Where the next byte of output goes. */
  Output,
  /** The input before this address is in the output. */
  Copied,
  Lines,
  /** How many of its values were read as UTC because nobody named a zone. */
  AssumedUtc,
  Ints,
}
