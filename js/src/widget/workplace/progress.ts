import { button, h } from "../dom.js";
import type { Words } from "../words/index.js";

/** How far the work has come, and a button that stops it. */
export class Progress {
  readonly element: HTMLElement;
  readonly #words: Words;
  readonly #stage = h("p", { role: "status" });
  readonly #bar = h("progress");
  readonly #cancel: HTMLElement;

  constructor(words: Words, onCancel: () => void) {
    this.#words = words;
    this.#cancel = button({ class: "chip" }, onCancel, words.workplace.cancel);
    this.element = h("div", { class: "progress", hidden: true }, this.#stage, this.#bar, this.#cancel);
  }

  /** `share` is from 0 to 1. */
  show(stage: keyof Words["workplace"]["stages"], share: number, takesFocus: boolean): void {
    const label = this.#words.workplace.stages[stage];
    const appears = this.element.hidden;
    this.element.hidden = false;
    // Setting even an equal text would have it read out again.
    if (this.#stage.textContent !== label) this.#stage.textContent = this.#bar.ariaLabel = label;
    this.#bar.value = share;
    if (appears && takesFocus) this.#cancel.focus();
  }

  hide(): void {
    this.element.hidden = true;
  }
}
