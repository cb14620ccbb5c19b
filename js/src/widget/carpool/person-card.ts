import { ChevronDown, UserMinus } from "lucide";
import type { Itinerary, Leg } from "../../index.js";
import { personColor } from "../../leaflet/index.js";
import type { App } from "../app.js";
import { button, type Child, fill, h } from "../dom.js";
import { icon } from "../icons.js";
import { type DetailOptions, details } from "../journey/details.js";
import { clock, colored } from "../journey/parts.js";
import { Timeline } from "../journey/timeline.js";
import { Note } from "../notes.js";
import { type FormEvents, JourneyForm } from "../trip/form.js";
import { ACCESS_LIMITS, LimitChoice } from "./limits-field.js";
import { type Agreement, fixedFor, type Person, type Traveller, travellers, vehicleLeft } from "./party.js";
import { detailOptions, personalPart } from "./personal.js";
import { isPointless } from "./pointless.js";
import { balance } from "./verdict.js";

interface Outcome extends DetailOptions {
  agreement: Agreement;
  /** False if everyone had better go alone. */
  sharing: boolean;
  timeline: Timeline;
}

export function outcomeOf(agreement: Agreement, app: App): Outcome {
  const { carpool, party } = agreement;
  const sharing = !isPointless(carpool, party);
  const itineraries = travellers(carpool).flatMap(({ itinerary, alone }) => [
    ...(sharing ? [itinerary] : []),
    ...(alone ? [alone] : []),
  ]);
  const timeline = new Timeline(itineraries, app.info.timeZone);
  return { ...detailOptions(app, party), agreement, sharing, timeline };
}

interface CardEvents extends FormEvents {
  limitAccess(seconds: number | undefined): void;
  remove(): void;
}

/** One person: their timeline with and without the carpool. It opens into their instructions and their form. */
export class PersonCard {
  readonly element: HTMLElement;
  readonly form: JourneyForm;
  readonly #app: App;
  readonly #person: number;
  readonly #toggle: HTMLElement;
  readonly #remove: HTMLElement;
  readonly #body: HTMLElement;
  readonly #access: LimitChoice;
  readonly #vehicle = new Note();
  readonly #directions = h("div", { class: "person-directions" });
  #outcome: Outcome | undefined;

  constructor(app: App, person: number, events: CardEvents) {
    const text = app.words.carpool;
    this.#app = app;
    this.#person = person;
    this.#access = new LimitChoice(app.words, text.access.label, ACCESS_LIMITS, events.limitAccess);
    this.form = new JourneyForm(app, events, {
      label: text.person(person),
      fixed: fixedFor(person, app),
      driver: !person,
      afterTime:
        person > 0 && h("div", { class: "form access" }, this.#access.element, this.#vehicle.element),
    });
    this.#toggle = button({ class: "summary" }, () => this.setOpen(Boolean(this.#body.hidden)));
    this.#remove = button({ class: "quiet" }, events.remove, icon(UserMinus), text.remove(person));
    this.#body = h(
      "div",
      {},
      h("div", { class: "person-form" }, this.form.element, this.#remove),
      this.#directions,
    );
    this.element = h("li", { class: "card person" }, this.#toggle, this.#body);
    this.element.style.setProperty("--person", personColor(person));
    this.setOpen(false);
    this.show(undefined);
  }

  setOpen(open: boolean): void {
    this.#body.hidden = !open;
    this.#toggle.ariaExpanded = String(open);
    fill(this.#directions, ...(open && this.#outcome ? this.#directionsFor(this.#outcome) : []));
  }

  setRemovable(removable: boolean): void {
    this.#remove.hidden = !removable;
  }

  focus(): void {
    this.#toggle.focus();
  }

  showRequest(person: Person): void {
    const vehicle = vehicleLeft(person.modes);
    this.form.show(person);
    this.#access.show(person.maxAccessTime);
    this.#vehicle.show(vehicle && this.#app.words.carpool.access.vehicle[vehicle]);
  }

  show(outcome: Outcome | undefined): void {
    this.#outcome = outcome;
    const traveller = travellers(outcome?.agreement.carpool)[this.#person];
    const sharer = outcome?.sharing && traveller;
    const { words } = this.#app;
    const text = words.carpool;
    const headline = h(
      "span",
      { class: "headline" },
      h("span", { class: "who" }, text.person(this.#person)),
      sharer &&
        "detour" in sharer &&
        h("small", {}, text.detour(sharer.detour >= 30 && words.duration(sharer.detour))),
      sharer && balance(sharer, words),
      icon(ChevronDown),
    );
    fill(this.#toggle, headline, ...(outcome && traveller ? rows(traveller, outcome) : []));
    this.setOpen(!this.#body.hidden);
  }

  #directionsFor(outcome: Outcome): Child[] {
    if (outcome.sharing) return personalPart(this.#app, outcome.agreement, this.#person);
    const alone = travellers(outcome.agreement.carpool)[this.#person]?.alone;
    return [alone && details(alone, outcome)];
  }
}

function rows({ itinerary, alone }: Traveller, { sharing, timeline, ...reading }: Outcome): HTMLElement[] {
  const text = reading.words.carpool;
  // The card gives the person's colour to every piece but the shared one.
  const paint = (leg: Leg, piece: HTMLElement): HTMLElement => (leg.shared ? colored(leg, piece) : piece);
  const times = (kind: "together" | "alone", { startTime, endTime }: Itinerary): HTMLElement =>
    h("span", { class: kind }, `${text[kind]} `, clock(startTime, reading), " – ", clock(endTime, reading));
  const bars = [sharing && timeline.bar(itinerary, paint), alone && timeline.bar(alone, paint)];
  return [
    h("span", { class: "bars" }, ...bars),
    h(
      "span",
      { class: "facts" },
      sharing && times("together", itinerary),
      alone ? times("alone", alone) : text.stranded,
    ),
  ];
}
