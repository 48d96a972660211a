import { EXAMPLES, type Example, textOf } from "../examples.js";
import { button, byId, fill } from "./dom.js";

export class ExampleButtons {
  private readonly buttons: readonly HTMLButtonElement[];

  constructor(onChoose: (example: Example) => void) {
    this.buttons = EXAMPLES.map((example) => button("chip", () => onChoose(example), example.name));
    fill(byId("examples"), ...this.buttons);
  }

  /** Marks the example whose text is in the box. */
  show(text: string): void {
    for (const [index, example] of EXAMPLES.entries()) {
      this.buttons[index].setAttribute("aria-pressed", String(textOf(example) === text));
    }
  }
}
