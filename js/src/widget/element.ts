import { type Info, Planner, type Source, WaymeetError } from "../index.js";
import { DARK_SCHEME, engineFiles, type Setup, setupOf } from "./attributes.js";
import { fill, h } from "./dom.js";
import { acceptDrops } from "./drop.js";
import type { PlannerEvents } from "./events.js";
import { type Preferences, recall, remember } from "./preferences.js";
import { Screen } from "./screen.js";
import { Splash } from "./splash.js";
import styles from "./styles/index.css?inline";
import { failureOf } from "./trip/problem.js";
import { WORDS } from "./words/index.js";

/** The whole planner as one element. It holds a network and its workers only while it is in a document. */
export class WaymeetPlanner extends HTMLElement {
  static readonly observedAttributes: readonly string[] = [
    "network",
    "view",
    "from",
    "from-name",
    "to",
    "to-name",
    "modes",
    "lang",
    "theme",
    "tiles",
    "tiles-attribution",
    "storage-key",
    "share-url",
  ];

  readonly #root = h("div", { class: "root" });
  readonly #dark = matchMedia(DARK_SCHEME);
  #network: Source | undefined;
  /** The last state that was set, or that the reader made. */
  #state = "";
  #preferences: Preferences = {};
  /** Undefined while the element is in no document. */
  #setup: Setup | undefined;
  #opening: AbortController | undefined;
  #opened: { planner: Planner; info: Info; source: Source } | undefined;
  #screen: Screen | undefined;

  constructor() {
    super();
    // Unlike a <style>, an adopted sheet needs no exception in a content security policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
    const shadow = this.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(this.#root);
    acceptDrops(
      this.#root,
      () => this.#screen?.dropHint ?? (this.#setup?.offers.file ? WORDS[this.language].menu.drop : undefined),
      (file) => {
        if (!this.#screen?.takeList(file) && this.#setup?.offers.file) void this.#open(file, file);
      },
    );
  }

  /** The network file: its address, its bytes or a `File`. The old one stays until a new one has opened. */
  get network(): Source | undefined {
    return this.#network;
  }

  set network(source: Source | undefined) {
    this.#network = source;
    if (this.#setup) void this.#open(source);
  }

  /** The whole request, as a URLSearchParams string. Setting it emits no `waymeet-change`. */
  get state(): string {
    return this.#screen?.state ?? this.#state;
  }

  set state(state: string) {
    this.#state = String(state ?? "").replace(/^[#?]/, "");
    this.#screen?.follow(this.#state);
  }

  /** The language that the planner speaks at present. */
  get language(): "en" | "fr" {
    return setupOf(this, this.#preferences).lang;
  }

  attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (old === value) return;
    if (name === "storage-key" && value) this.#preferences = recall(value);
    if (name === "network") this.network = value ?? undefined;
    else if (this.#setup) this.#update();
  }

  connectedCallback(): void {
    // An element that has only been moved is still at work.
    if (this.#setup) return;
    // A value that was set before the element was defined hides the accessor.
    for (const name of ["network", "state"].filter((name) => Object.hasOwn(this, name))) {
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#dark.addEventListener("change", this.#update);
    this.#update();
    void this.#open(this.#network);
  }

  disconnectedCallback(): void {
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#dark.removeEventListener("change", this.#update);
      this.#opening?.abort();
      this.#close();
      this.#setup = undefined;
    });
  }

  /** Takes up the attributes, the reader's choices and the device's theme. */
  readonly #update = (): void => {
    const [old, setup] = [this.#setup, setupOf(this, this.#preferences)];
    const { lang, theme } = setup;
    const layout = ({ lang, fixed, shareUrl, offers }: Setup): string =>
      JSON.stringify([lang, fixed, shareUrl, offers]);
    this.#setup = setup;
    this.#root.lang = lang;
    this.#root.dataset.theme = theme;
    if (old && layout(old) !== layout(setup)) this.#draw();
    else this.#screen?.dress(setup);
    if (old?.lang !== lang || old.theme !== theme) this.#emit("waymeet-appearance", { lang, theme });
  };

  #prefer(change: Preferences): void {
    const key = this.getAttribute("storage-key");
    this.#preferences = { ...this.#preferences, ...change };
    if (key) remember(key, this.#preferences);
    this.#update();
    if (change.lang) this.#screen?.menu.reopen();
  }

  /** `file` is there if the reader chose it. */
  async #open(source: Source | undefined, file?: File): Promise<void> {
    this.#opening?.abort();
    this.#opening = new AbortController();
    const { signal } = this.#opening;
    const splash = new Splash(WORDS[this.language]);
    if (!source) this.#close();
    if (!this.#screen) fill(this.#root, splash.element);
    if (!source) return;
    let planner: Planner | undefined;
    let info: Info;
    try {
      const onProgress = splash.progress.bind(splash);
      const unread = source instanceof Response && source.bodyUsed && source.url ? source.url : source;
      planner = await Planner.open(unread, { ...engineFiles(this), signal, onProgress });
      info = await planner.info({}, { signal });
    } catch (error) {
      planner?.close();
      if (signal.aborted) return;
      // The browser has errors of its own, as for a dropped folder.
      const failure =
        error instanceof WaymeetError
          ? failureOf(error)
          : ({ code: "LOAD_FAILED", message: String(error) } as const);
      this.#network = this.#opened?.source ?? this.#network;
      this.#screen?.refuse(failure);
      splash.fail(failure, () => void this.#open(this.#network));
      this.#emit("waymeet-error", failure);
      return;
    }
    // The places of one town mean nothing in the next.
    const stale = this.#state && this.#opened && !overlap(this.#opened.info, info);
    this.#close();
    // A response can be read only once.
    this.#network = source instanceof Response ? planner.file : source;
    this.#opened = { planner, info, source: this.#network };
    if (stale) this.#change("", false);
    this.#draw();
    this.#emit("waymeet-ready", { info, ...(file && { file }) });
  }

  #draw(): void {
    if (!this.#opened || !this.#setup) return;
    this.#screen?.remove();
    this.#screen = new Screen(this.#root, this.#opened, this.#setup, {
      emit: (name, detail) => this.#emit(name, detail),
      change: (state, history) => this.#change(state, history),
      prefer: (change) => this.#prefer(change),
      open: (file) => void this.#open(file, file),
    });
    this.#screen.follow(this.#state);
  }

  #close(): void {
    this.#screen?.remove();
    this.#opened?.planner.close();
    this.#screen = this.#opened = undefined;
    fill(this.#root);
  }

  #change(state: string, history: boolean): void {
    this.#state = state;
    this.#emit("waymeet-change", { state, history });
  }

  #emit<Name extends keyof PlannerEvents>(name: Name, detail: PlannerEvents[Name]): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }
}

function overlap({ bounds: [west, south, east, north] }: Info, { bounds }: Info): boolean {
  return west <= bounds[2] && bounds[0] <= east && south <= bounds[3] && bounds[1] <= north;
}
