import { lazy } from "../base/memoize.js";
import { blindToDigits, type Decoder, decoderOf, FLAGS, hasGroup } from "./expression.js";
import { type FieldName, Fields } from "./fields.js";
import { english, type Locale } from "./locale.js";
import { Matcher } from "./matcher.js";
import { detectedFormat, FORMAT_NAMES, likelyName, namedFormat } from "./named.js";
import { checkedWords, toLayout } from "./pattern.js";
import { fieldsOf, flatten, type Layout, type Piece } from "./pieces.js";

const TIME_FIELDS: readonly FieldName[] = ["hour", "hour12", "meridiem", "minute", "second", "offsetSeconds"];

function dateFieldsOf(layout: Layout): FieldName[] {
  return fieldsOf(layout.pieces).filter((field) => !TIME_FIELDS.includes(field));
}

function newFields(layout: Layout, locale: Locale): Fields {
  const counted = layout.pieces[0].kind === "epoch" || layout.pieces[0].kind === "serial";
  const plain = dateFieldsOf(layout).sort().join() === "day,month,year" && locale.calendar === "gregorian";
  return new Fields(counted ? "counted" : plain ? "plain" : "other", locale.calendar, locale.zeroIsNoon);
}

/** The text that a piece matched, and where it starts. */
export interface Part {
  readonly piece: Piece;
  readonly text: string;
  readonly start: number;
}

/** What turns the groups of one layout's expression into fields. */
class Decoding {
  readonly pieces: readonly Piece[];
  /** Refilled for each value. */
  readonly fields: Fields;
  private readonly isUtc: boolean;
  private readonly decoders: readonly Decoder[];

  constructor(layout: Layout, locale: Locale) {
    this.pieces = flatten(layout.pieces).filter(hasGroup);
    this.fields = newFields(layout, locale);
    this.isUtc = layout.utc ?? false;
    this.decoders = this.pieces.map(decoderOf);
  }

  decode(groups: RegExpExecArray, fields: Fields = this.fields): Fields | null {
    const { decoders } = this;
    fields.clear();
    if (this.isUtc) fields.offsetSeconds = 0;
    for (let group = 0; group < decoders.length; group++) {
      const matched = groups[group + 1];
      if (matched !== undefined && !decoders[group](matched, fields)) return null;
    }
    return fields;
  }
}

/** A named format or a pattern, compiled. The fields that it returns are good until its next value. */
export class Format {
  readonly text: string;
  readonly isNamed: boolean;
  readonly layouts: readonly Layout[];
  readonly prepare: (text: string) => string;
  private readonly locale: Locale;
  private readonly decodings: (() => Decoding)[];
  private readonly matcher: Matcher;
  private readonly blindMatcher: Matcher;

  constructor(text: string, locale: Locale, detected = false) {
    const name = text === "%s" ? "unix" : text;
    const named = detected ? detectedFormat(name) : namedFormat(name);
    this.text = text;
    this.isNamed = named !== null;
    this.locale = named ? english() : locale;
    this.layouts = named?.layouts ?? [
      toLayout(
        checkedWords(text, "read", locale, () => likelyName(text, FORMAT_NAMES)),
        locale,
      ),
    ];
    this.prepare = named?.prepare ?? ((value) => value);
    this.decodings = this.layouts.map((layout) => lazy(() => new Decoding(layout, this.locale)));
    this.matcher = new Matcher(this.layouts);
    this.blindMatcher = new Matcher(this.layouts, (source) => new RegExp(blindToDigits(source), `d${FLAGS}`));
  }

  /** Parses a cleaned value. */
  parse(value: string): Fields | null {
    const match = this.matcher.find(this.prepare(value));
    return match && this.decodings[match.index]().decode(match.groups);
  }

  /**
   * Takes a prepared value apart, if the answer holds for every value that differs only in the digits of its numbers.
   * That is so when the expressions take the same path once they are blind to digits. Null if they do not.
   */
  dissect(text: string): { fields: Fields; parts: Part[] } | "no_match" | null {
    const blind = this.blindMatcher.find(text);
    if (blind === null) return "no_match";
    const { index, groups } = blind;
    const match = this.matcher.find(text);
    if (match?.index !== index || match.groups.some((group, at) => group !== groups[at])) return null;
    const decoding = this.decodings[index]();
    const fields = decoding.decode(groups, newFields(this.layouts[index], this.locale));
    const parts = decoding.pieces.flatMap((piece, at) => {
      const span = groups.indices?.[at + 1];
      return span === undefined ? [] : [{ piece, text: groups[at + 1], start: span[0] }];
    });
    return fields && { fields, parts };
  }

  /** What its values lack, and a flag must give. */
  get lacks(): "year" | "date" | null {
    const fields = dateFieldsOf(this.layouts[0]);
    if (this.isCount || fields.some((field) => /year/i.test(field))) return null;
    return fields.length > 0 ? "year" : "date";
  }

  get isCount(): boolean {
    return this.has((piece) => piece.kind === "epoch" || piece.kind === "serial");
  }

  has(test: (piece: Piece) => boolean): boolean {
    return this.layouts.some((layout) => flatten(layout.pieces).some(test));
  }
}
