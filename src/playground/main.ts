// The playground: one page that shows what the command does with some pasted text.
//
//   model/    From the text and the options to the results. It knows nothing of the DOM
//   advice/   What to say about them, and which buttons to offer. Nor does this
//   views/    Each draws one part of the page. Text gets into the page only through views/dom.ts

import { PORTABLE_HOST } from "../portable/host.js";
import type { Fix, Surroundings } from "./advice/advice.js";
import { EXAMPLES, type Example } from "./examples.js";
import { reportOn } from "./report.js";
import { State } from "./state.js";
import { CommandBar } from "./views/command-bar.js";
import { byId } from "./views/dom.js";
import { Editor } from "./views/editor.js";
import { ExampleButtons } from "./views/example-buttons.js";
import { OptionForm } from "./views/option-form.js";
import { Results } from "./views/results.js";

/** While the user types, the page waits this long for the next key. */
const TYPING_PAUSE_MS = 150;

function surroundings(): Surroundings {
  const now = new Date();
  const wall = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return { zone: timeZone, today: wall.toISOString().slice(0, 10) };
}

class Page {
  private readonly state = new State();
  private timer: number | undefined;

  private readonly examples = new ExampleButtons((example) => this.showExample(example));
  private readonly results = new Results((fix) => this.applyFix(fix));
  private readonly commandBar = new CommandBar(() => this.updateIfWaiting());
  private readonly editor = new Editor((text, isNew) => this.changeText(text, isNew));
  private readonly form = new OptionForm({
    onFix: (fix) => this.applyFix(fix),
    onInput: (name, value) => {
      this.state.typeOption(name, value);
      this.updateSoon();
    },
  });

  showExample(example: Example): void {
    this.state.showExample(example);
    this.results.forgetChoice();
    this.showState();
    this.update();
  }

  private changeText(text: string, isNew: boolean): void {
    if (isNew) {
      this.state.replaceText(text);
      this.results.forgetChoice();
    } else this.state.editText(text);
    this.showState();
    this.updateSoon();
  }

  private applyFix({ patch, text }: Fix): void {
    this.state.applyPatch(patch);
    if (text !== undefined) this.state.editText(text);
    this.showState();
    this.update();
    // The button is gone now. Without this, the keyboard would start again at the top of the page.
    if (document.activeElement === document.body) this.results.focus();
  }

  private showState(): void {
    this.editor.show(this.state.text);
    this.form.showOptions(this.state.options);
    this.examples.show(this.state.text);
  }

  private updateSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.update(), TYPING_PAUSE_MS);
    this.results.setBusy(true);
  }

  private updateIfWaiting(): void {
    if (this.timer !== undefined) this.update();
  }

  private update(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { text, options, isCut } = this.state;
    const report = reportOn({ text, options }, isCut, surroundings());
    const fieldAtFault = this.form.showReport(report, options);
    this.editor.showLayout(report.table);
    this.results.show(report, fieldAtFault);
    this.commandBar.show(report.command);
    this.results.setBusy(false);
  }
}

byId("zone-rules").textContent = PORTABLE_HOST.zones.version("bundled");
new Page().showExample(EXAMPLES[0]);
