import { ChevronDown, Download } from "lucide";
import { personColor } from "../../leaflet/index.js";
import type { App } from "../app.js";
import { travellers } from "../carpool/party.js";
import { detailOptions, personalPart } from "../carpool/personal.js";
import { balance, meetingList, minutesSaved } from "../carpool/verdict.js";
import { button, type Child, fill, h } from "../dom.js";
import { icon } from "../icons.js";
import { formatClock } from "../time.js";
import { doubtsOf } from "./checklist.js";
import { nameOf } from "./list.js";
import type { Car, Loner, Pairing } from "./pairing.js";

interface ResultEvents {
  /** The car that is open, if any. */
  select(car: Car | undefined): void;
  download(): void;
}

/** Who rides with whom, and who stays alone. At most one car is open. */
export class Results {
  readonly verdict = h("div", { class: "results verdict", role: "status", tabindex: "-1" });
  readonly element = h("div", { class: "results pairing" });
  readonly #app: App;
  readonly #events: ResultEvents;
  readonly #toggles = new Map<Car, HTMLElement>();

  constructor(app: App, events: ResultEvents) {
    this.#app = app;
    this.#events = events;
  }

  show(pairing: Pairing | undefined): void {
    this.#toggles.clear();
    fill(this.verdict, ...(pairing ? this.#verdict(pairing) : []));
    fill(this.element, ...(pairing ? this.#lists(pairing) : []));
  }

  open(chosen: Car | undefined): void {
    for (const [car, toggle] of this.#toggles) {
      toggle.ariaExpanded = String(car === chosen);
      toggle.nextElementSibling?.remove();
      if (car === chosen) toggle.after(this.#details(car));
    }
    if (chosen) this.#toggles.get(chosen)?.parentElement?.scrollIntoView({ block: "nearest" });
    this.#events.select(chosen);
  }

  #verdict({ cars, alone, rows }: Pairing): Child[] {
    const { words, shareUrl } = this.#app;
    const text = words.workplace;
    // A car with someone who cannot go alone has nothing to be compared with.
    const compared = cars
      .map(({ agreement }) => agreement.carpool)
      .filter(({ saved }) => saved !== undefined);
    const minutes = compared.reduce((sum, carpool) => sum + minutesSaved(carpool), 0);
    const sharing = cars.reduce((sum, { members }) => sum + members.length, 0);
    const unplaced = rows.filter(({ fault }) => fault).length;
    const title = cars.length
      ? text.saves(cars.length, minutes > 0 && words.duration(60 * minutes))
      : text.none;
    const legend = (["driver", "passenger", "alone"] as const).map((role) =>
      h("li", { class: role }, text.roles[role]),
    );
    return [
      h("h2", { class: cars.length ? "won" : "lost" }, title),
      h("p", {}, text.tally(sharing, alone.length, unplaced)),
      h("ul", { class: "roles", "aria-hidden": "true" }, ...legend),
      button({ class: "quiet" }, this.#events.download, icon(Download), words.download("CSV")),
      shareUrl && cars.length > 0 && h("p", { class: "help" }, text.linksCaution),
    ];
  }

  #lists({ cars, alone }: Pairing): Child[] {
    const text = this.#app.words.workplace;
    return [
      cars.length > 0 &&
        h("ol", { class: "cards", "aria-label": text.cars }, ...cars.map((car) => this.#card(car))),
      alone.length > 0 && h("h3", {}, text.alone(alone.length)),
      alone.length > 0 && h("ul", { class: "remarks loners" }, ...alone.map((loner) => this.#loner(loner))),
    ];
  }

  #card(car: Car): HTMLElement {
    const { words } = this.#app;
    const text = words.workplace;
    const { carpool } = car.agreement;
    const [driver = "", ...passengers] = car.members.map((row) => nameOf(row, words));
    const minutes = minutesSaved(carpool);
    const gain =
      carpool.saved === undefined
        ? words.carpool.getsThere
        : minutes > 0 && text.gain(words.duration(60 * minutes));
    const toggle = button(
      { class: "summary", "aria-expanded": "false" },
      () => this.open(toggle.ariaExpanded === "true" ? undefined : car),
      h(
        "span",
        { class: "headline" },
        h("span", {}, text.takes(driver, words.list(passengers))),
        gain && h("span", { class: "balance won" }, gain),
      ),
      h(
        "span",
        { class: "facts" },
        h("span", {}, `${formatClock(carpool.pickup.time)} · ${carpool.pickup.name}`),
        icon(ChevronDown),
      ),
    );
    this.#toggles.set(car, toggle);
    return h("li", { class: "card car" }, toggle);
  }

  #details(car: Car): HTMLElement {
    const { agreement, members } = car;
    const { words } = this.#app;
    const people = travellers(agreement.carpool).map((traveller, person) => {
      const row = members[person];
      const doubts = row ? doubtsOf(row, words) : [];
      const name = h("span", { class: "who" }, agreement.nameOf(person));
      const element = h(
        "details",
        { class: "person member" },
        h("summary", {}, name, balance(traveller, words), icon(ChevronDown)),
        ...doubts.map((doubt) => h("p", { class: "note" }, doubt)),
        ...personalPart(this.#app, agreement, person),
      );
      element.style.setProperty("--person", personColor(person));
      return element;
    });
    return h(
      "div",
      { class: "car-details" },
      meetingList(agreement, detailOptions(this.#app, agreement.party)),
      ...people,
    );
  }

  #loner({ row, reason, stranded }: Loner): HTMLElement {
    const { words, map } = this.#app;
    const locate = (): void => {
      this.open(undefined);
      if (row.home) map.ring(row.home.point);
    };
    return h(
      "li",
      {},
      button({}, locate, h("strong", {}, nameOf(row, words))),
      h("p", {}, words.workplace.reasons[reason]),
      stranded && h("p", { class: "stranded" }, words.workplace.stranded),
    );
  }
}
