import { fill, h, svg } from "../dom.js";
import type { Words } from "../words/index.js";
import type { Carpool } from "./party.js";

export type Curve = NonNullable<Carpool["tradeOff"]>;

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

/** Time saved against the driver's detour, with a slider that picks a point of the curve as the limit. */
export class TradeOff {
  readonly element: HTMLElement;
  readonly #words: Words;
  readonly #reading = h("span");
  readonly #chart = h("div", { class: "chart", "aria-hidden": "true" });
  readonly #slider = h("input", { type: "range" });
  readonly #axis = h("p", { class: "axis", "aria-hidden": "true" });
  #curve: Curve = [];
  #chosen = 0;
  #excuse: string | false = false;

  /** The limit is undefined at the curve's end, where a longer detour would save no more. */
  constructor(words: Words, onChange: (maxDetour: number | undefined, settled: boolean) => void) {
    const text = words.carpool.tradeOff;
    this.#words = words;
    this.#slider.ariaLabel = text.limit;
    const title = h("p", { class: "title" }, h("strong", {}, text.limit), this.#reading);
    const parts = [title, this.#chart, this.#slider, this.#axis];
    this.element = h("div", { class: "trade-off", role: "group", "aria-label": text.title }, ...parts);
    const choose = (index: number, settled: boolean): void =>
      onChange(index < this.#curve.length - 1 ? this.#curve[Math.max(0, index)]?.detour : undefined, settled);
    // The slider is in seconds, to lie under the curve, but only the curve's points differ.
    this.#slider.addEventListener("input", () => {
      const gaps = this.#curve.map(({ detour }) => Math.abs(detour - this.#slider.valueAsNumber));
      choose(gaps.indexOf(Math.min(...gaps)), false);
    });
    // No change event comes if the thumb was put back where it began.
    for (const event of ["change", "pointerup"])
      this.#slider.addEventListener(event, () => choose(this.#chosen, true));
    this.#slider.addEventListener("keydown", (event) => {
      const step = STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      choose(this.#chosen + step, true);
    });
  }

  /** Dims the curve until it is shown again. */
  expire(): void {
    this.element.ariaBusy = "true";
    this.#excuse = this.#words.carpool.tradeOff.waiting;
  }

  /** With neither a curve nor an excuse for its absence, nothing is shown. */
  show(curve: Curve, maxDetour: number | undefined, excuse: string | false): void {
    this.#excuse = excuse;
    this.#curve = curve;
    this.element.ariaBusy = "false";
    this.showLimit(maxDetour);
  }

  showLimit(maxDetour = Number.POSITIVE_INFINITY): void {
    const [curve, words] = [this.#curve, this.#words];
    const text = words.carpool.tradeOff;
    const [first, last] = [curve[0], curve.at(-1)];
    this.element.hidden = !first && !this.#excuse;
    this.#slider.disabled = curve.length < 2;
    if (!first || !last) {
      fill(this.#reading, Number.isFinite(maxDetour) && words.exactDuration(maxDetour));
      fill(this.#axis);
      fill(this.#chart, h("p", { class: "help" }, this.#excuse));
      return;
    }
    this.#chosen = curve.findLastIndex(({ detour }) => detour <= maxDetour);
    const { detour } = curve[this.#chosen] ?? first;
    const reading = Number.isFinite(maxDetour)
      ? words.exactDuration(maxDetour)
      : text.free(words.exactDuration(detour));
    Object.assign(this.#slider, {
      min: first.detour,
      max: last.detour,
      value: detour,
      ariaValueText: reading,
    });
    this.#reading.textContent = reading;
    if (first === last) {
      fill(this.#chart, h("p", { class: "help" }, text.single));
      fill(this.#axis);
    } else {
      fill(this.#chart, ...plot(curve, this.#chosen, words));
      const ends = [first, last].map(({ detour }) => h("span", {}, words.exactDuration(detour)));
      fill(this.#axis, ends[0], h("span", {}, text.axis), ends[1]);
    }
  }
}

/** A staircase, since each point stays the best until the limit reaches the next. */
function plot(curve: Curve, chosen: number, words: Words): Element[] {
  const worst = Math.max(...curve.map(({ cost }) => cost));
  // Where someone cannot go alone, savings count from the least detour.
  const gains = curve.map(({ saved, cost }) => saved ?? worst - cost);
  const detours = curve.map(({ detour }) => detour);
  const scale = (values: number[], value: number): number =>
    (100 * (value - Math.min(...values))) / (Math.max(...values) - Math.min(...values) || 1);
  const points = gains.map((gain, index) => ({
    gain,
    x: scale(detours, detours[index] ?? 0),
    y: 100 - scale([0, ...gains], gain),
  }));
  const stairs = points.map(({ x, y }, index) => (index ? `H${x}V${y}` : `M${x} ${y}`)).join("");
  const zero = 100 - scale([0, ...gains], 0);
  const dots = points.map(({ gain, x, y }, index) => {
    const label = words.carpool.tradeOff.gain(gain, words.exactDuration(Math.abs(gain)));
    const dot = h(
      "span",
      { class: index === chosen ? "dot chosen" : "dot" },
      index === chosen && h("b", {}, label),
    );
    Object.assign(dot.style, { left: `${x}%`, top: `${y}%` });
    // The label slides from one side of its dot to the other, and so stays inside the chart.
    dot.style.setProperty("--along", `${-x}%`);
    return dot;
  });
  const shapes = [
    svg("path", { class: "area", d: `${stairs}V${zero}H0Z` }),
    svg("path", { class: "zero", d: `M0 ${zero}H100` }),
    svg("path", { class: "stairs", d: stairs }),
  ];
  return [svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" }, ...shapes), ...dots];
}
