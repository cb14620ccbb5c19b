import { Check, settingRow, settings } from "../controls.js";
import { fill, h } from "../dom.js";
import type { Options } from "../trip/options.js";
import type { Words } from "../words/index.js";
import { LIMITS, type Limits } from "./limits.js";

/** Minutes. */
const DRIVER_LIMITS = [2, 5, 10, 15, 20, 30, 45, 60];
export const ACCESS_LIMITS = [2, 5, 10, 15, 20, 30, 60];
const AVOIDABLE = ["tolls", "motorways", "ferries"] as const;

function limitText(seconds: number, words: Words): string {
  return seconds > 0 && seconds % 60 === 0 ? words.duration(seconds) : words.exactDuration(seconds);
}

/** A choice among some durations. It also shows any other that a link or the curve has set. */
export class LimitChoice {
  readonly element: HTMLElement;
  readonly #select = h("select", { class: "control" });
  readonly #words: Words;
  readonly #offered: number[];

  constructor(
    words: Words,
    label: string,
    minutes: number[],
    onChange: (seconds: number | undefined) => void,
  ) {
    this.#words = words;
    this.#offered = minutes.map((count) => 60 * count);
    this.element = settingRow(label, this.#select);
    this.#select.addEventListener("change", () => {
      const { value } = this.#select;
      onChange(value ? Number(value) : undefined);
    });
  }

  show(limit: number | undefined, { required = false } = {}): void {
    const durations = [...new Set(this.#offered.concat(limit ?? []))].sort((a, b) => a - b);
    const words = this.#words;
    const options = durations.map((seconds) =>
      h("option", { value: String(seconds) }, words.carpool.atMost(limitText(seconds, words))),
    );
    fill(this.#select, ...options, !required && h("option", { value: "" }, words.options.noLimit));
    this.#select.value = String(limit ?? "");
  }
}

interface LimitEvents {
  limit(change: Limits): void;
  avoid(change: Options): void;
}

/** What a driver accepts. It folds away, and its gist stays in sight. */
export class LimitsField {
  readonly element: HTMLElement;
  readonly #words: Words;
  readonly #gist = h("span");
  readonly #limits: Map<keyof Limits, LimitChoice>;
  readonly #checks: Map<keyof Options, Check>;

  constructor(words: Words, title: string, { limit, avoid }: LimitEvents) {
    const text = words.carpool.limits;
    const choice = (name: keyof Limits): LimitChoice =>
      new LimitChoice(words, text.names[name], DRIVER_LIMITS, (seconds) => limit({ [name]: seconds }));
    this.#words = words;
    this.#limits = new Map(LIMITS.map((name) => [name, choice(name)]));
    this.#checks = new Map(
      AVOIDABLE.map((name) => [
        name,
        new Check(words.options.flags[name], (on) => avoid({ [name]: on || undefined })),
      ]),
    );
    this.element = settings(
      title,
      this.#gist,
      ...[...this.#limits.values()].map(({ element }) => element),
      h("p", { class: "help" }, text.help),
      h("div", { class: "checks" }, ...[...this.#checks.values()].map(({ element }) => element)),
    );
    this.element.classList.add("limits");
  }

  /** Where limits are `required`, "No limit" is not on offer. */
  show(limits: Limits, options: Options, { required = false } = {}): void {
    const words = this.#words;
    for (const [name, choice] of this.#limits) choice.show(limits[name], { required });
    for (const [name, check] of this.#checks) check.show(Boolean(options[name]), false);
    const gist = [
      ...LIMITS.flatMap((name) => {
        const seconds = limits[name];
        return seconds === undefined ? [] : [words.carpool.limits.gist[name](limitText(seconds, words))];
      }),
      ...AVOIDABLE.filter((name) => options[name]).map((name) => words.options.flags[name]),
    ];
    this.#gist.textContent = gist.join(" · ") || words.options.noLimit;
  }
}
