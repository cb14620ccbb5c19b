/** Labelled controls for settings. Each shows a value, and reports a change. */

import { ChevronDown } from "lucide";
import { type Child, fill, h, uniqueId } from "./dom.js";
import { icon } from "./icons.js";

export interface Range {
  min: number;
  max: number;
  step: number;
}

export function settingRow(label: string, input: HTMLElement, ...extra: Child[]): HTMLElement {
  input.id = uniqueId();
  const control = h("div", {}, input, ...extra);
  return h("div", { class: "setting" }, h("label", { for: input.id }, label), control);
}

export class Select<Value extends string> {
  readonly element = h("select", { class: "control" });
  readonly #names: Record<Value, string>;

  constructor(names: Record<Value, string>, onChange: (value: Value) => void) {
    this.#names = names;
    this.element.addEventListener("change", () => onChange(this.element.value as Value));
  }

  show(value: Value, offered = Object.keys(this.#names) as Value[]): void {
    // A link may ask for one that is not on offer.
    const values = offered.includes(value) ? offered : [...offered, value];
    if ([...this.element.options].map((option) => option.value).join() !== values.join())
      fill(this.element, ...values.map((value) => h("option", { value }, this.#names[value] ?? value)));
    this.element.value = value;
  }
}

/** A select with its label. */
export class Choice<Value extends string> {
  readonly element: HTMLElement;
  readonly #select: Select<Value>;

  constructor(label: string, names: Record<Value, string>, onChange: (value: Value) => void) {
    this.#select = new Select(names, onChange);
    this.element = settingRow(label, this.#select.element);
  }

  show(value: Value, offered?: Value[]): void {
    this.#select.show(value, offered);
  }
}

export class Slider {
  readonly element: HTMLElement;
  readonly #input = h("input", { type: "range" });
  readonly #reading = h("span", { class: "reading", "aria-hidden": "true" });

  /** `settled` is false while the thumb is held. */
  constructor(label: string, onChange: (value: number, settled: boolean) => void) {
    this.element = settingRow(label, this.#input, this.#reading);
    for (const event of ["input", "change"])
      this.#input.addEventListener(event, () => onChange(this.#input.valueAsNumber, event === "change"));
  }

  show(value: number, { min, max, step }: Range, words: string): void {
    Object.assign(this.#input, { min, max, step });
    this.#input.value = String(value);
    this.#input.ariaValueText = words;
    this.#reading.textContent = words;
  }
}

export class Check {
  readonly element: HTMLElement;
  readonly #input = h("input", { type: "checkbox" });

  constructor(label: string, onChange: (checked: boolean) => void) {
    this.element = h("label", { class: "check" }, this.#input, label);
    this.#input.addEventListener("change", () => onChange(this.#input.checked));
  }

  show(checked: boolean, fixed: boolean): void {
    this.#input.checked = checked;
    this.#input.disabled = fixed;
  }
}

/** Settings that fold away behind a title and a gist of their values. */
export function settings(title: Child, gist: HTMLElement, ...rows: Child[]): HTMLDetailsElement {
  const summary = h("summary", {}, h("strong", {}, title), gist, icon(ChevronDown));
  return h("details", { class: "settings" }, summary, h("div", {}, ...rows));
}
