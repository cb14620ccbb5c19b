import { CircleAlert } from "lucide";
import { button, fill, h, uniqueId } from "../dom.js";
import { icon } from "../icons.js";
import type { Problem } from "./problem.js";
import type { Trip } from "./trip.js";

/** How a field asks for the request to change. `settled` is false while a thumb or a marker is held. */
export type Change<State = Trip> = (change: Partial<State>, settled?: boolean) => void;

/** The place beside an input where its problem is shown. */
export class ProblemSlot<State = Trip> {
  readonly element: HTMLElement;
  readonly #at: Problem["at"];
  readonly #change: Change<State>;
  readonly #input: HTMLElement | undefined;

  constructor(at: Problem["at"], change: Change<State>, input?: HTMLElement) {
    this.element = h("div", { id: uniqueId(), "data-at": at, class: "problem", role: "alert" });
    this.#at = at;
    this.#change = change;
    this.#input = input;
    input?.setAttribute("aria-describedby", this.element.id);
  }

  /** Shows the problem if it belongs here, and otherwise clears the slot. */
  show(problem: Problem<State> | undefined): void {
    if (problem?.at === this.#at) this.say(problem);
    else this.clear();
  }

  say({ message, advice, detail, remedy }: Omit<Problem<State>, "at">): void {
    const accept = (): void => {
      // The button is about to go, and would take the keyboard's place with it.
      (this.#input ?? this.element.closest<HTMLElement>(".panel"))?.focus({ preventScroll: true });
      this.#change(remedy?.change ?? {});
    };
    const parts = [
      h("strong", {}, message),
      advice && h("p", {}, advice),
      detail,
      remedy && button({ class: "action" }, accept, remedy.label),
    ];
    this.#input?.setAttribute("aria-invalid", "true");
    fill(this.element, icon(CircleAlert), h("div", {}, ...parts));
  }

  clear(): void {
    this.#input?.setAttribute("aria-invalid", "false");
    fill(this.element);
  }
}
