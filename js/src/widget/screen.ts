import type { Info, Planner } from "../index.js";
import type { App, View } from "./app.js";
import type { Setup } from "./attributes.js";
import { DepartureBoard } from "./board/board.js";
import { CarpoolView } from "./carpool/view.js";
import { button, fill, h } from "./dom.js";
import type { Emit } from "./events.js";
import { changedNames, type Tab, tabNamed, toState } from "./fields.js";
import { Gazetteer } from "./gazetteer.js";
import { logo } from "./icons.js";
import { MapView } from "./map/map-view.js";
import { Menu, type MenuEvents } from "./menu.js";
import { engineSentence, warning } from "./notes.js";
import { PlanView } from "./plan/view.js";
import { ReachView } from "./reach/view.js";
import { sheetGrip } from "./sheet.js";
import type { Failure } from "./trip/problem.js";
import { expiryWarnings, openingTime } from "./trip/service.js";
import { WORDS, type Words } from "./words/index.js";
import { WorkplaceView } from "./workplace/view.js";

/** Changes to the same fields that follow each other this closely, as under a held key, count as one. */
const ONE_CHANGE_MS = 800;

interface ScreenEvents extends MenuEvents {
  emit: Emit;
  change(state: string, history: boolean): void;
}

/** The header, the panel and the map of one open network, in one language. */
export class Screen {
  readonly menu: Menu;
  readonly #app: App;
  readonly #events: ScreenEvents;
  readonly #views = new Map<Tab, View>();
  readonly #tabs = new Map<Tab, HTMLElement>();
  readonly #board: DepartureBoard;
  readonly #warnings = h("div", { class: "warnings" });
  readonly #body = h("div", { class: "view" });
  readonly #main = h("div", { class: "view" });
  readonly #panel = h("div", { class: "panel", part: "panel", tabindex: "-1" });
  #view: View | undefined;
  /** What had the focus before the departures took its place. */
  #opener: Element | null = null;
  #last = { fields: new URLSearchParams(), changed: "", time: 0 };

  constructor(
    root: HTMLElement,
    { planner, info }: { planner: Planner; info: Info },
    setup: Setup,
    events: ScreenEvents,
  ) {
    const words = WORDS[setup.lang];
    const container = h("div", { class: "map", part: "map", role: "application", "aria-label": words.map });
    const layout = h("div", { class: "layout" });
    this.menu = new Menu(info, setup, events);
    fill(
      layout,
      header(info, words, this.menu),
      h("div", { class: "sheet" }, sheetGrip(layout, words.resize), this.#panel),
      container,
    );
    for (const event of ["pointerdown", "focusin"]) layout.addEventListener(event, this.menu.dismiss);
    fill(root, layout);

    const showDepartures = (stop: string): void => this.#openBoard(stop);
    this.#events = events;
    this.#app = {
      planner,
      info,
      words,
      places: new Gazetteer(planner, info, words.lang),
      map: new MapView(container, { planner, info, words, theme: setup.theme, onStop: showDepartures }),
      fixed: setup.fixed,
      shareUrl: setup.shareUrl,
      emit: events.emit,
      publish: () => this.#closeBoard(),
      showDepartures,
    };
    this.#board = new DepartureBoard(this.#app, {
      close: () => this.#closeBoard(),
      setEnd: (end, spot) => this.#view?.setEnd?.(end, spot),
    });
    this.#addViews();
    const tabs = h(
      "div",
      { class: "tabs", role: "group", "aria-label": words.views },
      ...this.#tabs.values(),
    );
    fill(this.#main, this.#tabs.size > 1 && tabs, this.#body);
    fill(this.#warnings, ...expiryWarnings(info, words).map((text) => warning(words, text)));
    const privacy = h("p", { class: "privacy" }, words.privacy);
    fill(
      this.#panel,
      h("slot", { name: "notice" }),
      this.#warnings,
      this.#main,
      this.#board.element,
      privacy,
    );
    this.dress(setup);
  }

  get state(): string {
    return toState(this.#fields());
  }

  /** What to say under a file that is about to be dropped, if the view that is shown takes one. */
  get dropHint(): string | undefined {
    return this.#view?.takeList && this.#app.words.workplace.drop;
  }

  /** False if the file is not meant for the view that is shown. */
  takeList(file: File): boolean {
    if (!this.#view?.takeList || /\.waymeet$/i.test(file.name)) return false;
    this.#closeBoard();
    this.#view.takeList(file);
    return true;
  }

  /** Shows what a state asks for. */
  follow(state: string): void {
    const fields = new URLSearchParams(state);
    const stop = fields.get("stop") || undefined;
    fields.delete("stop");
    // Going back from the departures leaves the journeys as they were.
    if (!this.#view || changedNames(fields, this.#view.fields()).length) this.#enter(fields);
    this.#showBoard(stop);
    this.#last = { fields: this.#fields(), changed: "", time: 0 };
  }

  /** Takes up what can change without drawing everything again. */
  dress({ theme, preferences, offers }: Setup): void {
    this.#app.map.setTheme(theme);
    this.#app.map.setOnlineTiles(preferences.tiles ? offers.tiles : undefined);
  }

  /** Says that another network could not take this one's place. */
  refuse({ code, message }: Failure): void {
    const { words } = this.#app;
    const cause = [h("p", {}, words.problems.codes[code]), engineSentence(words, message)];
    this.#warnings.querySelector(":scope > :has(strong)")?.remove();
    this.#warnings.prepend(warning(words, h("strong", {}, words.openFailed), ...cause));
    this.#panel.scrollTop = 0;
  }

  remove(): void {
    this.#board.show(undefined);
    this.#view?.leave();
    this.#app.map.remove();
  }

  #addViews(): void {
    const { fixed, info, words } = this.#app;
    const kinds = { plan: PlanView, carpool: CarpoolView, workplace: WorkplaceView, reach: ReachView };
    const all: Tab[] = info.modes.includes("CAR")
      ? ["plan", "carpool", "workplace", "reach"]
      : ["plan", "reach"];
    for (const tab of fixed.view ? [fixed.view] : all) {
      const view = new kinds[tab](this.#app);
      const open = (): void => {
        this.#enter(view.fields(this.#view?.trip));
        this.#publish();
      };
      this.#views.set(tab, view);
      this.#tabs.set(tab, button({}, open, words.tabs[tab]));
    }
  }

  #fields(): URLSearchParams {
    const fields = this.#view?.fields() ?? new URLSearchParams();
    if (this.#board.stop) fields.set("stop", this.#board.stop);
    return fields;
  }

  #enter(fields: URLSearchParams): void {
    const [first] = this.#views.values();
    const view = this.#views.get(tabNamed(fields.get("view")) ?? "plan") ?? first;
    for (const [tab, element] of this.#tabs) element.ariaPressed = String(this.#views.get(tab) === view);
    if (view !== this.#view) {
      this.#view?.leave();
      fill(this.#body, ...(view?.parts ?? []));
    }
    this.#view = view;
    view?.enter(fields);
  }

  #showBoard(stop: string | undefined): void {
    const when = this.#view?.trip?.when;
    const ends = Boolean(this.#view?.setEnd);
    this.#main.hidden = Boolean(stop);
    this.#board.show(
      stop ? { stop, ends, when: when && "time" in when ? when : openingTime(this.#app).when } : undefined,
    );
  }

  #openBoard(stop: string): void {
    if (!this.#board.stop) this.#opener = this.#panel.querySelector(":focus");
    this.#showBoard(stop);
    this.#board.focus();
    this.#publish();
  }

  #closeBoard(): void {
    const hadFocus = this.#board.element.matches(":focus-within");
    this.#showBoard(undefined);
    if (hadFocus)
      (this.#opener instanceof HTMLElement && this.#opener.isConnected ? this.#opener : this.#panel).focus();
    this.#publish();
  }

  #publish(): void {
    const [fields, last, time] = [this.#fields(), this.#last, performance.now()];
    const changed = changedNames(last.fields, fields).join();
    if (!changed) return;
    const refines =
      changed === last.changed && time - last.time < ONE_CHANGE_MS && !/\b(view|stop)\b/.test(changed);
    this.#last = { fields, changed, time };
    this.#events.change(toState(fields), !refines);
  }
}

function header(info: Info, words: Words, menu: Menu): HTMLElement {
  const name = info.name.replace(/ \(fictional\)$/, "");
  return h(
    "div",
    { class: "brand", part: "header" },
    logo(),
    h("strong", {}, "Waymeet"),
    h("span", { class: "network-name" }, name),
    name !== info.name && h("span", { class: "tag", title: words.fictionalHelp }, words.fictional),
    menu.element,
  );
}
