import { flagOf } from "../../core/messages/command-line.js";
import type { Fix } from "../advice/advice.js";
import { pinningPatch } from "../model/command.js";
import type { Column, Run } from "../model/run.js";
import type { Value } from "../model/values.js";
import type { Report } from "../report.js";
import { adviceBox, type FixListener } from "./advice.js";
import { button, byId, type Child, fill, html } from "./dom.js";
import { inspector } from "./inspector.js";
import type { Field } from "./option-form.js";
import { columnButtons, counts, reading } from "./summary.js";
import { TimeLineView } from "./time-line.js";
import { ValueList } from "./value-list.js";

/** Until the user chooses a value, the page shows the one that most needs a look. */
function firstToLookAt({ values }: Column): Value {
  const firstWith = (wanted: Value["status"]): Value | undefined =>
    values.find(({ status }) => status === wanted);
  return firstWith("invalid") ?? firstWith("assumed") ?? firstWith("valid") ?? values[0];
}

function blankSlate(title: string, ...text: Child[]): HTMLElement {
  return html("div", "blank-slate", html("h3", "", title), html("p", "", ...text));
}

function pointerTo(field: Field): HTMLElement {
  const link = button("link", () => field.focus(), flagOf(field.name));
  return blankSlate("An option needs correcting", "The reason is below the field for ", link, ".");
}

/** All that is right of the form: the advice, the values, the chosen value and the time line. */
export class Results {
  private readonly card = byId("results");
  private readonly list = new ValueList((value) => this.choose(value));
  private readonly timeLine = new TimeLineView((value) => this.choose(value));
  private readonly onFix: FixListener;
  private shown: { run: Run; column: Column } | null = null;
  /** The user's choices, by name and by number, so that they outlast a new run. */
  private columnName: string | null = null;
  private line: number | null = null;

  constructor(onFix: FixListener) {
    this.onFix = onFix;
  }

  forgetChoice(): void {
    this.columnName = null;
    this.line = null;
    this.timeLine.zoomOut();
  }

  focus(): void {
    this.card.focus({ preventScroll: true });
  }

  setBusy(isBusy: boolean): void {
    this.card.setAttribute("aria-busy", String(isBusy));
  }

  /** `fieldAtFault` shows the report's error already. */
  show({ run, stop, notices }: Report, fieldAtFault: Field | null): void {
    const boxes = notices.map((notice) => adviceBox(notice, this.onFix));
    if (fieldAtFault !== null) boxes.push(pointerTo(fieldAtFault));
    else if (stop !== null) boxes.push(adviceBox(stop, this.onFix));
    else if (run === null) {
      const text = "Paste timestamps, one on each line, or the first lines of a CSV file.";
      boxes.push(blankSlate("Nothing to read yet", `${text} Or try an example.`));
    }
    fill(byId("advice"), ...boxes);
    if (run === null) this.showNoResults(stop !== null);
    else this.showRun(run);
  }

  private showNoResults(isStopped: boolean): void {
    this.shown = null;
    fill(byId("counts"), isStopped && "None yet");
    fill(byId("summary"));
    fill(byId("inspector"));
    this.list.show(null);
    this.timeLine.show(null);
  }

  private showRun(run: Run): void {
    const { columns } = run;
    const column = columns.find(({ planned }) => planned.name === this.columnName) ?? columns[0];
    this.shown = { run, column };
    const tabs = columnButtons(run, column, (chosen) => this.chooseColumn(run, chosen));
    fill(byId("counts"), ...counts(column));
    fill(byId("summary"), tabs, reading(run, column, this.formatEditorFor(run)));
    this.list.show(column);
    this.showValue(column.values.find(({ line }) => line === this.line) ?? firstToLookAt(column));
  }

  private formatEditorFor(run: Run): (() => void) | null {
    const patch = pinningPatch(run);
    if (patch?.format === undefined) return null;
    return () => {
      this.onFix({ label: "Edit format", patch });
      byId("format").focus();
    };
  }

  private chooseColumn(run: Run, column: Column): void {
    this.forgetChoice();
    this.columnName = column.planned.name;
    this.showRun(run);
    this.card.querySelector<HTMLElement>('.tab[aria-pressed="true"]')?.focus();
  }

  private choose(value: Value): void {
    const cameByButton = document.activeElement?.id === "next-problem";
    this.line = value.line;
    this.showValue(value);
    if (cameByButton) (document.getElementById("next-problem") ?? this.card).focus();
  }

  private showValue(value: Value): void {
    if (this.shown === null) return;
    const { run, column } = this.shown;
    const onFix = (fix: Fix): void => {
      // The value stays chosen, so that the user sees what the button did to it.
      this.line = value.line;
      this.onFix(fix);
    };
    const onChoose = (next: Value): void => this.choose(next);
    this.list.markChosen(value);
    fill(byId("inspector"), ...inspector(value, column, run, { onFix, onChoose }));
    this.timeLine.show({ column, chosen: value });
  }
}
