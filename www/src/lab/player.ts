/** Play, pause and step, by button and by keyboard. */

import {
  ChevronFirst,
  ChevronLast,
  createElement,
  type IconNode,
  Pause,
  Play,
  StepBack,
  StepForward,
} from "lucide";
import { el, menu } from "./elements.js";

export interface Film {
  /** Positions run from 0 to this. */
  length: number;
  /** Positions in one step of a button or a key. */
  stride: number;
  perSecond: number;
  show(position: number): void;
}

const SPEEDS = { "0.5": "½×", "1.0": "1×", "2.0": "2×", "4.0": "4×" };
/** After a stall the film goes on from where it was, and does not jump. */
const LONGEST_FRAME_MS = 100;
/** These have their own use for the space bar, and for the other keys. */
const USE_SPACE = "input:not([type=range]), select, button, .leaflet-control";
const USE_ARROWS = "input:not(.scrubber), select, .leaflet-container";

export class Player {
  readonly element: HTMLElement;
  readonly #toggle: HTMLButtonElement;
  readonly #scrubber = el("input", { type: "range", className: "scrubber", ariaLabel: "Step", value: "0" });
  readonly #counter = el("span", { className: "counter" });
  #film: Film | undefined;
  #position = 0;
  #speed = 1;
  #frame: number | undefined;

  constructor(signal: AbortSignal) {
    const actions: [key: string, name: string, icon: IconNode, act: () => void][] = [
      ["Home", "To the start", ChevronFirst, () => this.#jump(0)],
      ["ArrowLeft", "Step back", StepBack, () => this.#step(-1)],
      [" ", "Play", Play, () => (this.#frame === undefined ? this.play() : this.#pause())],
      ["ArrowRight", "Step forward", StepForward, () => this.#step(1)],
      ["End", "To the end", ChevronLast, () => this.#jump(Infinity)],
    ];
    const buttons = actions.map(([, name, icon, onclick]) =>
      el("button", { type: "button", ariaLabel: name, title: name, onclick }, createElement(icon)),
    );
    this.#toggle = buttons[2] as HTMLButtonElement;
    this.#toggle.className = "toggle";
    this.#scrubber.oninput = () => this.#jump(this.#scrubber.valueAsNumber);
    const speed = menu(SPEEDS, "1.0", (value) => {
      this.#speed = Number(value);
    });
    speed.ariaLabel = "Speed";
    const parts = [...buttons, this.#scrubber, this.#counter, speed];
    this.element = el("div", { className: "player", role: "group", ariaLabel: "Player" }, ...parts);

    const onKey = (event: KeyboardEvent): void => {
      const taken = event.key === " " ? USE_SPACE : USE_ARROWS;
      const action = actions.find(([key]) => key === event.key);
      if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.target instanceof Element && event.target.closest(taken)) return;
      event.preventDefault();
      action[3]();
    };
    addEventListener("keydown", onKey, { signal });
    signal.addEventListener("abort", () => this.#pause());
  }

  get isAtEnd(): boolean {
    return this.#position === this.#film?.length;
  }

  /** With no film, the controls do nothing. */
  load(film: Film | undefined, position = 0): void {
    this.#film = film;
    this.#scrubber.max = `${film?.length ?? 0}`;
    this.#counter.textContent = "";
    this.#jump(position);
  }

  play(): void {
    this.#jump(this.isAtEnd ? 0 : this.#position);
    const film = this.#film;
    if (!film) return;
    let [exact, before] = [this.#position, performance.now()];
    const tick = (now: number): void => {
      exact += (Math.min(Math.max(now - before, 0), LONGEST_FRAME_MS) / 1000) * film.perSecond * this.#speed;
      before = now;
      if (Math.floor(exact) !== this.#position) this.#show(Math.floor(exact));
      if (this.isAtEnd) this.#pause();
      else this.#frame = requestAnimationFrame(tick);
    };
    this.#frame = requestAnimationFrame(tick);
    this.#label("Pause", Pause);
  }

  #pause(): void {
    if (this.#frame === undefined) return;
    cancelAnimationFrame(this.#frame);
    this.#frame = undefined;
    this.#label("Play", Play);
  }

  #label(name: string, icon: IconNode): void {
    this.#toggle.ariaLabel = this.#toggle.title = name;
    this.#toggle.replaceChildren(createElement(icon));
  }

  #step(direction: 1 | -1): void {
    const stride = this.#film?.stride ?? 1;
    const round = direction > 0 ? Math.floor : Math.ceil;
    this.#jump((round(this.#position / stride) + direction) * stride);
  }

  #jump(position: number): void {
    this.#pause();
    this.#show(position);
  }

  #show(position: number): void {
    if (!this.#film) return;
    const { length, stride, show } = this.#film;
    this.#position = Math.max(0, Math.min(position, length));
    this.#scrubber.value = `${this.#position}`;
    this.#counter.textContent = `${Math.ceil(this.#position / stride)} / ${Math.ceil(length / stride)}`;
    show(this.#position);
  }
}
