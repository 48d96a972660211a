import {
  BLANK,
  BOUNDS,
  COUNT,
  END,
  FLAGS,
  INSERT_AT,
  KEY_TAKEN,
  LINES,
  MALFORMED,
  NEXT,
  NO_KEYS,
  START,
} from "../table";
import { afterLineEnd, byteAt, COLON, COMMA, isLineEnd, nextLineEnd, QUOTE, setWord } from "./bytes";
import { finishString, INVALID, nextStringStop, skipScalar, skipSpace } from "./json-values";

const OPEN_OBJECT: u8 = 0x7b;
const CLOSE_OBJECT: u8 = 0x7d;
const OPEN_ARRAY: u8 = 0x5b;
/** Each closing bracket is this far after its opening one in ASCII. */
const TO_CLOSING: u8 = 2;

// The wanted keys form a tree, which src/records/key-tree.ts lays out. These are the byte offsets in a node.
const PARENT: i32 = 0;
const FIRST_CHILD: i32 = 4;
const SIBLING: i32 = 8;
const KEY: i32 = 12;
const KEY_LENGTH: i32 = 16;
const INDEX: i32 = 20;
const SLOT: i32 = 24;
const SLOTS_END: i32 = 28;
const IS_TAKEN: i32 = 32;
const ITEMS_SEEN: i32 = 36;

/** The child of `node` for a key that has an escape in it, or 0. */
declare function childForEscapedKey(node: i32, start: i32, end: i32): i32;

function childForKey(node: i32, start: i32, length: i32): i32 {
  for (let child = load<i32>(node, FIRST_CHILD); child !== 0; child = load<i32>(child, SIBLING)) {
    if (load<i32>(child, KEY_LENGTH) !== length) continue;
    const key = load<i32>(child, KEY);
    let same = 0;
    let differing = 0;
    for (; same < length && differing === 0; same += 16) {
      differing = i8x16.bitmask(i8x16.ne(v128.load(key + same), v128.load(start + same)));
    }
    if (differing === 0 || same - 16 + ctz(differing) >= length) return child;
  }
  return 0;
}

function childForNextItem(node: i32): i32 {
  const index = load<i32>(node, ITEMS_SEEN);
  store<i32>(node, index + 1, ITEMS_SEEN);
  let child = load<i32>(node, FIRST_CHILD);
  while (child !== 0 && load<i32>(child, INDEX) !== index) child = load<i32>(child, SIBLING);
  return child;
}

/** Forgets the values at and below a node. A key that comes twice counts the second time, as in JSON.parse. */
function clearSlots(row: i32, node: i32): void {
  for (let slot = load<i32>(node, SLOT); slot < load<i32>(node, SLOTS_END); slot++)
    store<i64>(row + (slot << 3), 0, BOUNDS * 4);
}

/**
 * Checks the object at `from`, notes the wanted values in the row, and returns the position after it, or INVALID.
 * The brackets that are open wait in memory from `stack` on, so no depth can overflow the call stack.
 */
function scanObject(from: i32, row: i32, root: i32, stack: i32): i32 {
  let at = from;
  let depth = 0;
  let node = 0; // the innermost open value that is on a wanted path
  let nodeDepth = 0;
  let target = root; // the node of the value at `at`, or 0
  while (true) {
    const byte = byteAt(at);
    if (target !== 0) {
      clearSlots(row, target);
      setWord(row, BOUNDS + 2 * load<i32>(target, SLOT), at - 1);
      if (load<i32>(target, IS_TAKEN) !== 0) setWord(row, FLAGS, KEY_TAKEN);
    }
    let hasValue = true;
    if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
      store<u8>(stack + ++depth, byte + TO_CLOSING);
      if (target !== 0) {
        node = target;
        nodeDepth = depth;
        store<i32>(node, 0, ITEMS_SEEN);
      }
      at = skipSpace(at + 1);
      hasValue = byteAt(at) === byte + TO_CLOSING;
    } else {
      at = skipScalar(at);
      if (at === INVALID) return INVALID;
      if (target !== 0) setWord(row, BOUNDS + 2 * load<i32>(target, SLOT) + 1, at);
      at = skipSpace(at);
    }

    if (hasValue) {
      while (byteAt(at) !== COMMA) {
        if (byteAt(at) !== byteAt(stack + depth)) return INVALID;
        if (depth === nodeDepth) {
          setWord(row, BOUNDS + 2 * load<i32>(node, SLOT) + 1, at + 1);
          node = load<i32>(node, PARENT);
          nodeDepth--;
        }
        if (--depth === 0) return at + 1;
        at = skipSpace(at + 1);
      }
      at = skipSpace(at + 1);
    }

    if (byteAt(stack + depth) !== CLOSE_OBJECT) {
      target = depth === nodeDepth ? childForNextItem(node) : 0;
      continue;
    }
    if (byteAt(at) !== QUOTE) return INVALID;
    let keyEnd = nextStringStop(at + 1) + 1;
    if (byteAt(keyEnd - 1) === QUOTE) target = depth === nodeDepth ? childForKey(node, at + 1, keyEnd - at - 2) : 0;
    else {
      keyEnd = finishString(keyEnd - 1);
      if (keyEnd === INVALID) return INVALID;
      target = depth === nodeDepth ? childForEscapedKey(node, at, keyEnd) : 0;
    }
    at = skipSpace(keyEnd);
    if (byteAt(at) !== COLON) return INVALID;
    at = skipSpace(at + 1);
  }
}

/** Fills rows from `table` until it is full or the whole lines run out, and returns the end of the last row. */
export function scanNdjson(from: i32, end: i32, isLast: bool, table: i32, tableEnd: i32, root: i32, stack: i32): i32 {
  const slots = load<i32>(root, SLOTS_END);
  let at = from;
  let row = table;
  while (at < end && row < tableEnd) {
    const first = skipSpace(at);
    setWord(row, START, at);
    setWord(row, FLAGS, 0);
    const closed = byteAt(first) === OPEN_OBJECT ? scanObject(first, row, root, stack) : INVALID;
    at = closed === INVALID ? first : skipSpace(closed);
    if (closed === INVALID || !isLineEnd(byteAt(at))) {
      at = nextLineEnd(first);
      setWord(row, FLAGS, at === first ? BLANK : MALFORMED);
    } else if (byteAt(skipSpace(first + 1)) === CLOSE_OBJECT) setWord(row, FLAGS, NO_KEYS);
    if (at >= end && !isLast) return row;

    setWord(row, END, at);
    setWord(row, INSERT_AT, closed - 1);
    setWord(row, COUNT, slots << 1);
    setWord(row, LINES, 1);
    at = afterLineEnd(at, end);
    setWord(row, NEXT, at);
    row += (BOUNDS + 2 * slots) << 2;
  }
  return row;
}
