import { Info, TriangleAlert, X } from "lucide";
import { type Child, fill, h } from "./dom.js";
import { icon, iconButton } from "./icons.js";
import type { Words } from "./words/index.js";

/** A remark beside the results. It takes no room while it has no text. */
export class Note {
  readonly element = h("p", { class: "note" });

  show(text: string | undefined): this {
    fill(this.element, ...(text ? [icon(Info), text] : []));
    return this;
  }
}

/** The engine's own sentence, which is in English. For other readers it is folded away. */
export function engineSentence(words: Words, message: string): HTMLElement {
  const sentence = h("p", { lang: "en" }, message);
  if (words.lang === "en") return sentence;
  return h("details", { class: "sentence" }, h("summary", {}, words.problems.inEnglish), sentence);
}

/** A warning about the network, which stays until the reader closes it. */
export function warning(words: Words, ...content: Child[]): HTMLElement {
  const close = (): void => {
    element.closest<HTMLElement>(".panel")?.focus();
    element.remove();
  };
  const element = h(
    "div",
    { class: "warning", role: "alert" },
    icon(TriangleAlert),
    h("div", {}, ...content),
    iconButton(X, words.close, close),
  );
  return element;
}
