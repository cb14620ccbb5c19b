import { Users } from "lucide";
import type { App } from "../app.js";
import { button, fill, h } from "../dom.js";
import { numberIn } from "../fields.js";
import { icon } from "../icons.js";
import { warning } from "../notes.js";
import { CarpoolOverlay, type Points } from "./overlay.js";
import { type Agreement, type Party, travellers } from "./party.js";
import { personalPart, stopsDigest } from "./personal.js";

/** Whose link this is, and the digest of the stops when it was made. */
export interface Recipient {
  person: number;
  agreed: string | undefined;
}

export function recipientIn(fields: URLSearchParams, { people }: Party): Recipient | undefined {
  const person = numberIn(fields, "person");
  if (person === undefined || !people[person]) return undefined;
  return { agreed: fields.get("agreed") ?? undefined, person };
}

/** What someone sees who opens their link: their own part, and nothing that a stray touch could change. */
export class OwnPart {
  readonly element = h("div", { class: "view own-part" });
  readonly #app: App;
  readonly #overlay: CarpoolOverlay;
  readonly #toWhole: HTMLElement;

  constructor(app: App, showWhole: () => void) {
    this.#app = app;
    this.#overlay = new CarpoolOverlay(app);
    this.#toWhole = button({ class: "quiet" }, showWhole, icon(Users), app.words.carpool.own.whole);
    this.clear();
  }

  show(agreement: Agreement, { person, agreed }: Recipient, points: Points[]): void {
    const { words, map } = this.#app;
    const { carpool, nameOf } = agreement;
    const text = words.carpool.own;
    const start = travellers(carpool)[person]?.itinerary.startTime;
    const hasChanged = agreed !== undefined && agreed !== stopsDigest(carpool);
    fill(
      this.element,
      h("div", {}, h("h2", {}, text.title(nameOf(person))), start && h("p", {}, words.day(start))),
      hasChanged && warning(words, text.changed),
      ...personalPart(this.#app, agreement, person),
      this.#toWhole,
    );
    this.element.hidden = false;
    map.askForPoint("");
    this.#overlay.show(points, carpool, person);
    this.#overlay.frame();
  }

  clear(): void {
    this.element.hidden = true;
    fill(this.element);
    this.#overlay.show([]);
  }
}
