// For the fast loop: where a record's cells are, and which shapes they have.

import { TEXT_AT } from "../memory-map.js";
import {
  CELL_LAST_SHAPE_AT,
  COLUMN_CELL_AT,
  COLUMN_JOINED_CELL_AT,
  NO_CELL,
  PlanCell,
} from "../structs/compiled-plan.js";
import { FIRST_BOUND } from "../structs/record-entry.js";
import { MAX_SHAPE_LENGTH, ReadMethod, ShapeRules } from "../structs/shape.js";
import { copyShort, intAt, LF } from "./bytes.js";
import { findShape, fitsShape, ruleOf } from "./shapes.js";

/** Has TypeScript write a shape's rules. */
declare function requestShapeRules(shape: i32): void;

/** The address of a cell's two bounds in a record's entry. */
export function boundsOf(entry: i32, cell: i32): i32 {
  const bounds = entry + ((FIRST_BOUND + intAt(cell, PlanCell.Slot)) << 2);
  if (endOf(bounds) !== 0) return bounds;
  return entry + ((FIRST_BOUND + intAt(cell, PlanCell.OtherSlot)) << 2);
}

export function startOf(bounds: i32): i32 {
  return intAt(bounds, 0) + 1;
}

export function endOf(bounds: i32): i32 {
  return intAt(bounds, 1);
}

/** The shape of a cell's text, or 0 if the loop cannot take it. */
export function shapeOfCell(cell: i32, start: i32, end: i32): i32 {
  const reader = intAt(cell, PlanCell.Reader);
  // Most cells have the shape of the one above. At first this is 0, where no text fits.
  let shape = load<i32>(cell, CELL_LAST_SHAPE_AT);
  if (!inline.always(fitsShape(shape, reader, start, end))) {
    shape = end < start ? 0 : findShape(reader, start, end);
    if (shape <= 0) return 0;
    store<i32>(cell, shape, CELL_LAST_SHAPE_AT);
  }
  const method = ruleOf(shape, ShapeRules.Method);
  if (method > ReadMethod.None) return shape;
  if (method === ReadMethod.None) return 0;
  requestShapeRules(shape);
  // The rules may add digits, such as those of --year. So the value is read again.
  findShape(reader, start, end);
  return ruleOf(shape, ShapeRules.Method) > ReadMethod.None ? shape : 0;
}

/** Puts two cells at TEXT_AT with a line feed between them. Returns where they end, or 0. */
function joinCells(firstBounds: i32, secondBounds: i32): i32 {
  const firstLength = endOf(firstBounds) - startOf(firstBounds);
  const secondLength = endOf(secondBounds) - startOf(secondBounds);
  // A missing cell has a negative length, which is huge when it has no sign.
  if (max<u32>(firstLength, secondLength) > u32(MAX_SHAPE_LENGTH)) return 0;
  const between = copyShort(TEXT_AT, startOf(firstBounds), firstLength);
  store<u8>(between, LF);
  return copyShort(between + 1, startOf(secondBounds), secondLength);
}

export function shapeOfColumn(entry: i32, column: i32, bounds: i32): i32 {
  const joinedCell = column + COLUMN_JOINED_CELL_AT;
  let start = startOf(bounds);
  let end = endOf(bounds);
  if (intAt(joinedCell, PlanCell.Reader) !== NO_CELL) {
    start = TEXT_AT;
    end = joinCells(bounds, boundsOf(entry, joinedCell));
  }
  return inline.always(shapeOfCell(column + COLUMN_CELL_AT, start, end));
}
