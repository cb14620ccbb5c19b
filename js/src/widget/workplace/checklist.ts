/** The rows that need a look: those that could not be placed, and those whose place is in doubt. */

import { MapPin, Pencil } from "lucide";
import type { Coordinates } from "../../index.js";
import type { App } from "../app.js";
import { settings } from "../controls.js";
import { button, type Child, fill, h } from "../dom.js";
import { icon } from "../icons.js";
import { LETTERS } from "../trip/form.js";
import { PlaceField } from "../trip/place-field.js";
import type { Words } from "../words/index.js";
import { type Fault, faultText } from "./faults.js";
import type { Located, Placed } from "./placing.js";

/** What another home would mend. The rest needs the spreadsheet. */
const FAULTS_OF_HOME: Fault["kind"][] = ["noAddress", "notFound", "position", "outside", "noStreet", "noWay"];

/** One sentence for each of a row's places that is in doubt. */
export function doubtsOf({ home, work, address, destination }: Placed, words: Words): string[] {
  const text = words.workplace;
  const sentence = (typed: string, place: Located | undefined): string[] =>
    place?.doubt ? [`${text.takenAs(typed, place.name ?? "")} ${text.doubts[place.doubt]}`] : [];
  return [...sentence(address, home), ...sentence(destination, work)];
}

export class Checklist {
  readonly element = h("div", { class: "checklist" });
  readonly #app: App;
  readonly #onMove: (line: number, home: Coordinates) => void;
  readonly #unplaced = this.#section();
  readonly #doubtful = this.#section();

  constructor(app: App, onMove: (line: number, home: Coordinates) => void) {
    this.#app = app;
    this.#onMove = onMove;
    this.#unplaced.element.open = true;
    this.#unplaced.element.classList.add("unplaced");
    this.#doubtful.element.classList.add("doubtful");
    fill(this.element, this.#unplaced.element, this.#doubtful.element);
    this.show([]);
  }

  show(rows: Placed[]): void {
    const { words } = this.#app;
    const unplaced = rows.flatMap((row) =>
      row.fault ? [this.#item(row, [faultText(row.fault, words)])] : [],
    );
    const doubtful = rows.flatMap((row) => {
      const doubts = row.fault ? [] : doubtsOf(row, words);
      return doubts.length ? [this.#item(row, doubts)] : [];
    });
    this.#unplaced.show(words.workplace.unplaced(unplaced.length), unplaced);
    this.#doubtful.show(words.workplace.doubtful(doubtful.length), doubtful);
    this.element.hidden = !unplaced.length && !doubtful.length;
  }

  #section(): { element: HTMLDetailsElement; show(title: string, items: HTMLElement[]): void } {
    const list = h("ul", { class: "remarks" });
    const heading = h("span");
    const element = settings(heading, h("span"), list);
    const show = (title: string, items: HTMLElement[]): void => {
      element.hidden = !items.length;
      heading.textContent = title;
      fill(list, ...items);
    };
    return { element, show };
  }

  #item(row: Placed, sentences: string[]): HTMLElement {
    const { words, map } = this.#app;
    const text = words.workplace;
    const doubted = [row.home, row.work].find((place) => place?.doubt);
    const canMove = row.fault ? FAULTS_OF_HOME.includes(row.fault.kind) : row.home?.doubt;
    const title = [text.line(row.line), row.name].filter(Boolean).join(" · ");
    const edit = (): void => {
      const field = this.#homeField(row, title);
      fill(tools, field.element);
      field.focus();
    };
    const buttons: Child[] = [
      doubted && button({ class: "quiet" }, () => map.spotlight(doubted.point), icon(MapPin), text.onMap),
      canMove && button({ class: "quiet" }, edit, icon(Pencil), text.correct),
    ];
    const tools = h("div", { class: "remark-tools", role: "group", "aria-label": title }, ...buttons);
    return h("li", {}, h("strong", {}, title), ...sentences.map((sentence) => h("p", {}, sentence)), tools);
  }

  #homeField({ line }: Placed, title: string): PlaceField {
    const { words, map, places } = this.#app;
    const move = (point: Coordinates | undefined): void => {
      if (!point) return;
      // The field is about to go, and would take the keyboard's place with it.
      this.element.closest<HTMLElement>(".panel")?.focus({ preventScroll: true });
      this.#onMove(line, point);
    };
    return new PlaceField(this.#app, {
      at: "from",
      kind: "from",
      letter: LETTERS.from,
      label: words.workplace.homeOf(title),
      onChange: (spot) => void places.pointOf(spot).then(move),
      onFocus: () => map.askForPoint(words.pickHint.from, move),
    });
  }
}
