import { ClipboardPaste, Download, FileSpreadsheet, FolderOpen, Sparkles, X } from "lucide";
import { settings } from "../controls.js";
import { button, type Child, fill, h, uniqueId } from "../dom.js";
import { icon, iconButton } from "../icons.js";
import { ProblemSlot } from "../trip/problem-slot.js";
import type { Words } from "../words/index.js";
import type { ListFault } from "./faults.js";
import { type List, MOST_BYTES, MOST_PEOPLE } from "./list.js";

interface ListEvents {
  take(source: File | string): void;
  sample(): void;
  template(): void;
  clear(): void;
}

/** A list, and where it came from. A pasted one has no file. */
export interface Loaded extends List {
  file?: string;
  isSample?: boolean;
}

/** The ways to give a list, or else the list that was given. */
export class ListField {
  readonly element: HTMLElement;
  readonly #words: Words;
  readonly #choose: HTMLElement;
  readonly #offers: HTMLElement;
  readonly #clear: HTMLElement;
  readonly #pasted: HTMLTextAreaElement;
  readonly #chosen = h("div", { class: "chosen-list" });
  readonly #problem = new ProblemSlot("results", () => undefined);

  constructor(words: Words, { take, sample, template, clear }: ListEvents) {
    const text = words.workplace;
    const picker = h("input", { type: "file", accept: ".csv,.tsv,.txt,.xlsx,text/csv", hidden: true });
    picker.addEventListener("change", () => {
      const file = picker.files?.[0];
      // The same file may be chosen again once it is mended.
      picker.value = "";
      if (file) take(file);
    });
    // A browser's spelling check may send the text away.
    this.#pasted = h("textarea", {
      class: "control",
      "aria-label": text.pasteHere,
      placeholder: text.pasteHere,
      spellcheck: "false",
      autocomplete: "off",
      wrap: "off",
    });
    const use = button({ class: "action" }, () => take(this.#pasted.value), text.usePasted);
    const paste = h("div", { id: uniqueId(), hidden: true }, this.#pasted, use);
    const togglePaste = (): void => {
      paste.hidden = !paste.hidden;
      toggle.ariaExpanded = String(!paste.hidden);
      if (!paste.hidden) this.#pasted.focus();
    };
    const toggle = button(
      { class: "chip", "aria-expanded": "false", "aria-controls": paste.id },
      togglePaste,
      icon(ClipboardPaste),
      text.paste,
    );
    this.#words = words;
    this.#choose = button({ class: "chip" }, () => picker.click(), icon(FolderOpen), text.choose);
    this.#clear = iconButton(X, text.clear, clear);
    this.#offers = h(
      "div",
      { class: "form" },
      h("p", {}, text.about),
      h("div", { class: "offers" }, this.#choose, toggle, picker),
      paste,
      button({ class: "quiet" }, sample, icon(Sparkles), text.trySample),
      settings(
        text.format,
        h("span"),
        ...text.formatHelp(MOST_PEOPLE, MOST_BYTES / 1e6).map((sentence) => h("p", {}, sentence)),
        button({ class: "quiet" }, template, icon(Download), text.template),
      ),
    );
    this.element = h("div", {}, this.#problem.element, this.#offers, this.#chosen);
    this.show(undefined);
  }

  show(list: Loaded | undefined): void {
    const hadFocus = this.element.matches(":focus-within");
    this.#problem.clear();
    this.#offers.hidden = Boolean(list);
    this.#chosen.hidden = !list;
    this.#pasted.value = "";
    fill(this.#chosen, ...(list ? [icon(FileSpreadsheet), this.#describe(list), this.#clear] : []));
    if (hadFocus) (list ? this.#clear : this.#choose).focus();
  }

  refuse({ refused, value = 0 }: ListFault): void {
    const text = this.#words.workplace;
    this.#problem.say({ message: text.unreadable, advice: text.refusals[refused](value) });
    this.#problem.element.scrollIntoView({ block: "nearest" });
  }

  #describe(list: Loaded): HTMLElement {
    const { file, sheet, isSample, rows } = list;
    const text = this.#words.workplace;
    const title = isSample ? text.sample : [file ?? text.pasted, sheet].filter(Boolean).join(" · ");
    const timed = rows.filter(({ time }) => time).length;
    const unused = (label: (names: string) => string, names: (string | number)[]): Child =>
      names.length > 0 && h("p", { class: "help unused" }, label(names.join(", ")));
    return h(
      "div",
      {},
      h("strong", {}, title),
      h("p", { class: "help" }, text.count(rows.length, rows.filter(({ car }) => car).length)),
      isSample && h("p", { class: "help" }, text.sampleHelp),
      timed > 0 && h("p", { class: "help" }, text.ownTimes(timed)),
      unused(text.unused.columns, list.unusedColumns),
      unused(text.unused.sheets, list.unusedSheets),
      unused(text.unused.lines, list.unusedLines),
    );
  }
}
