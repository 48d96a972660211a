import { lazy } from "../base/memoize.js";
import { decoderOf, hasGroup, toExpression } from "./expression.js";
import { type FieldName, Fields } from "./fields.js";
import { english, type Locale } from "./locale.js";
import { detectedFormat, FORMAT_NAMES, likelyName, namedFormat } from "./named.js";
import { checkedWords, toLayout } from "./pattern.js";
import { fieldsOf, flatten, type Layout, type Piece } from "./pieces.js";
import { Reader } from "./reader.js";

const TIME_FIELDS: readonly FieldName[] = ["hour", "hour12", "meridiem", "minute", "second", "offsetSeconds"];

function dateFieldsOf(layout: Layout): FieldName[] {
  return fieldsOf(layout.pieces).filter((field) => !TIME_FIELDS.includes(field));
}

function newFields(layout: Layout, locale: Locale): Fields {
  const counted = layout.pieces[0].kind === "epoch" || layout.pieces[0].kind === "serial";
  const plain = dateFieldsOf(layout).sort().join() === "day,month,year" && locale.calendar === "gregorian";
  return new Fields(counted ? "counted" : plain ? "plain" : "other", locale.calendar, locale.zeroIsNoon);
}

/** The general parser for one layout. */
function compileParser(layout: Layout, locale: Locale): (text: string) => Fields | null {
  const expression = toExpression(layout.pieces);
  const decoders = flatten(layout.pieces).filter(hasGroup).map(decoderOf);
  const fields = newFields(layout, locale);
  return (text) => {
    const match = expression.exec(text);
    if (match === null) return null;
    fields.clear();
    if (layout.utc) fields.offsetSeconds = 0;
    for (let group = 0; group < decoders.length; group++) {
      const matched = match[group + 1];
      if (matched !== undefined && !decoders[group](matched, fields)) return null;
    }
    return fields;
  };
}

/** A named format or a pattern, compiled. The fields that it returns are good until its next value. */
export class Format {
  readonly text: string;
  readonly isNamed: boolean;
  readonly layouts: readonly Layout[];
  readonly prepare: (text: string) => string;
  private readonly locale: Locale;
  private readonly parsers: (() => (text: string) => Fields | null)[];
  /** One test for all the layouts but the first, so that junk is not tried against each. */
  private readonly anyOtherLayout: () => RegExp;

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
    this.parsers = this.layouts.map((layout) => lazy(() => compileParser(layout, this.locale)));
    this.anyOtherLayout = lazy(() => {
      const sources = this.layouts.slice(1).map((layout) => toExpression(layout.pieces).source);
      return new RegExp(sources.join("|").replace(/(?<![\\[])\((?!\?)/g, "(?:"), "iu");
    });
  }

  /** Parses a cleaned value. */
  parse(value: string): Fields | null {
    const text = this.prepare(value);
    let fields = this.parsers[0]()(text);
    if (fields !== null || this.parsers.length === 1 || !this.anyOtherLayout().test(text)) return fields;
    for (let index = 1; fields === null && index < this.parsers.length; index++) fields = this.parsers[index]()(text);
    return fields;
  }

  /** The byte reader for the first layout. */
  compileReader(): Reader {
    return new Reader(this.layouts[0], newFields(this.layouts[0], this.locale));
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
