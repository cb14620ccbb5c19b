/** What is shown until a network is open. */

import type { Progress } from "../index.js";
import { button, fill, h } from "./dom.js";
import { logo } from "./icons.js";
import { engineSentence } from "./notes.js";
import type { Failure } from "./trip/problem.js";
import type { Words } from "./words/index.js";

export class Splash {
  readonly element: HTMLElement;
  readonly #words: Words;
  readonly #body = h("div");
  readonly #bar: HTMLProgressElement;
  readonly #amount = h("p");

  constructor(words: Words) {
    this.#words = words;
    this.#bar = h("progress", { "aria-label": words.loading });
    fill(this.#body, h("p", { role: "status" }, words.loading), this.#bar, this.#amount);
    this.element = h("div", { class: "splash" }, logo(), this.#body);
  }

  progress({ loaded, total }: Progress): void {
    const { size } = this.#words;
    if (total) this.#bar.value = loaded / total;
    this.#amount.textContent = this.#words.loaded(size(loaded), size(total));
  }

  fail({ code, message }: Failure, retry: () => void): void {
    const { loadFailed, problems } = this.#words;
    const cause = [
      h("strong", {}, loadFailed),
      h("p", {}, problems.codes[code]),
      h("div", { class: "help" }, engineSentence(this.#words, message)),
    ];
    fill(
      this.#body,
      h("div", { role: "alert" }, ...cause),
      button({ class: "action" }, retry, this.#words.retry),
    );
  }
}
