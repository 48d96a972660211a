// The fast loop asks for a zone's offsets one window of about twelve days at a time.

/** A window is 2 to the power of this many seconds long. */
export const WINDOW_BITS = 20;

/**
 * One offset holds until some second of the window, and another from some later second on. The fast
 * loop leaves the seconds between them to TypeScript. Writer: `writeOffsetWindow`.
 */
export enum OffsetWindow {
  Zone,
  /** Which window it is, counted from 1970. */
  Index,
  FirstUntil,
  FirstOffset,
  LastFrom,
  LastOffset,
  Ints,
}

/** Rounded up, so that no window lies across two cache lines. */
export const WINDOW_BYTES = (OffsetWindow.Ints * 4 + 31) & ~31;

/** Stands for "no offset". It is below any real one. */
export const NO_OFFSET = -1_000_000;
