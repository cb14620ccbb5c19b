import type { Coordinates, Planner } from "../../index.js";
import type { App, View } from "../app.js";
import { ACCESS_LIMITS, LimitChoice, LimitsField } from "../carpool/limits-field.js";
import { button, h } from "../dom.js";
import { Latest } from "../latest.js";
import { LETTERS } from "../trip/form.js";
import { PlaceField } from "../trip/place-field.js";
import { describeProblem, failureOf, type Problem } from "../trip/problem.js";
import { ProblemSlot } from "../trip/problem-slot.js";
import { TimeField } from "../trip/time-field.js";
import { formatSpot } from "../trip/trip.js";
import { Checklist } from "./checklist.js";
import { saveOutcome, saveTemplate } from "./export.js";
import type { ListFault } from "./faults.js";
import { readList } from "./list.js";
import { ListField, type Loaded } from "./list-field.js";
import { WorkplaceOverlay } from "./overlay.js";
import { type Pairing, pairUp } from "./pairing.js";
import { type Placed, placeRow } from "./placing.js";
import { Progress } from "./progress.js";
import { Results } from "./results.js";
import { SAMPLE_SIZE, sampleTable, sampleWorkplace } from "./sample.js";
import { type Settings, settingsFields, settingsIn } from "./settings.js";
import { listFrom, spreadsheets } from "./source.js";

/** The reader's own list outlasts a change of language, which makes the views anew. It goes with the network. */
const ownLists = new WeakMap<Planner, Loaded>();

/** Pairs the people of a list. It owns the list and the settings, and keeps the panel and the map in step. */
export class WorkplaceView implements View {
  readonly parts: HTMLElement[];
  readonly #app: App;
  readonly #listField: ListField;
  readonly #place: PlaceField;
  readonly #time: TimeField;
  readonly #access: LimitChoice;
  readonly #limits: LimitsField;
  readonly #problem = new ProblemSlot("results", (change) => this.#change(change));
  readonly #start: HTMLElement;
  readonly #progress: Progress;
  readonly #checklist: Checklist;
  readonly #results: Results;
  readonly #overlay: WorkplaceOverlay;
  readonly #jobs = new Latest();
  #settings: Settings;
  #workplace: Coordinates | undefined;
  #list: Loaded | undefined;
  #wantsSample = false;
  /** The rows of the list, once all of them have been looked up. */
  #placed: Placed[] | undefined;
  #pairing: Pairing | undefined;

  constructor(app: App) {
    const { words, fixed } = app;
    const text = words.workplace;
    const change = (change: Partial<Settings>): void => this.#change(change);
    const saved = (done: boolean): void => {
      if (!done) this.#listField.refuse({ refused: "noReader" });
    };
    this.#app = app;
    this.#settings = settingsIn(new URLSearchParams(), app);
    this.#list = ownLists.get(app.planner);
    this.#listField = new ListField(words, {
      take: (source) => this.takeList(source),
      sample: () => this.#takeSample(),
      template: () => void saveTemplate(app).then(saved),
      clear: () => this.#clearList(),
    });
    this.#place = new PlaceField(app, {
      at: "to",
      kind: "to",
      letter: LETTERS.to,
      label: text.field,
      readOnly: Boolean(fixed.trip.to),
      onChange: (to) => change({ to }),
      onFocus: () => this.#askForWorkplace(),
    });
    this.#time = new TimeField(app, change);
    this.#access = new LimitChoice(words, words.carpool.access.label, ACCESS_LIMITS, (maxAccessTime) =>
      change({ maxAccessTime }),
    );
    this.#limits = new LimitsField(words, text.limits, {
      limit: change,
      avoid: (options) => change({ options: { ...this.#settings.options, ...options } }),
    });
    this.#start = button({ class: "action start" }, () => this.#run({ pair: true, asked: true }), text.start);
    this.#progress = new Progress(words, () => this.#cancel());
    this.#checklist = new Checklist(app, (line, home) => this.#moveHome(line, home));
    this.#results = new Results(app, {
      select: (car) => this.#overlay.frame(car),
      download: () => void (this.#pairing && saveOutcome(this.#pairing, app).then(saved)),
    });
    this.#overlay = new WorkplaceOverlay(app, {
      moveWorkplace: (to) => change({ to }),
      select: (car) => this.#results.open(car),
    });
    const form = h(
      "div",
      { class: "form", role: "group", "aria-label": text.form },
      h("h3", {}, text.form),
      this.#place.element,
      this.#time.element,
      h("div", { class: "access" }, this.#access.element),
      this.#limits.element,
    );
    this.parts = [
      this.#listField.element,
      form,
      this.#problem.element,
      this.#start,
      this.#progress.element,
      this.#results.verdict,
      this.#checklist.element,
      this.#results.element,
    ];
  }

  /** The made-up list has a workplace of its own, which must not pass to the reader's list. */
  get trip(): Settings {
    const { to } = this.#settings;
    return { ...this.#settings, to: to ?? (this.#wantsSample ? sampleWorkplace(this.#app) : undefined) };
  }

  fields(): URLSearchParams {
    return settingsFields(this.#settings, this.#wantsSample);
  }

  enter(fields: URLSearchParams): void {
    // Now rather than with the first file, so that nothing at all is requested once there is a list.
    void spreadsheets();
    const before = this.fields().toString();
    // A link that asks for the made-up list must not replace the reader's own.
    const wantsSample = fields.get("list") === "sample" && !ownLists.has(this.#app.planner);
    if (wantsSample !== this.#wantsSample) this.#setList(undefined, wantsSample);
    this.#settings = settingsIn(fields, this.#app);
    if (this.fields().toString() !== before) this.#pairing = undefined;
    this.#listField.show(this.#list);
    this.#run({ pair: wantsSample });
  }

  leave(): void {
    this.#jobs.cancel();
    this.#overlay.show(undefined, [], undefined);
    this.#app.map.clearSpotlight();
  }

  takeList(source: File | string): void {
    this.#jobs.replace(async (signal) => {
      const list = await listFrom(source);
      if (signal.aborted) return;
      if ("refused" in list) return this.#refuse(list);
      this.#setList({ ...list, file: source instanceof File ? source.name : undefined }, false);
      this.#app.publish();
      this.#run({ pair: Boolean(this.#settings.to) });
    });
  }

  #refuse(fault: ListFault): void {
    this.#progress.hide();
    this.#show();
    this.#listField.refuse(fault);
  }

  #takeSample(): void {
    this.#setList(undefined, true);
    this.#app.publish();
    this.#run({ pair: true, asked: true });
  }

  #clearList(): void {
    this.#setList(undefined, false);
    this.#change({});
  }

  #setList(list: Loaded | undefined, isSample: boolean): void {
    if (list && !isSample) ownLists.set(this.#app.planner, list);
    else ownLists.delete(this.#app.planner);
    this.#list = list && { ...list, isSample };
    this.#wantsSample = isSample;
    this.#placed = this.#pairing = undefined;
    this.#listField.show(this.#list);
  }

  #moveHome(line: number, home: Coordinates): void {
    const row = this.#list?.rows.find((row) => row.line === line);
    if (!row) return;
    Object.assign(row, { position: formatSpot(home, "; "), fault: undefined });
    this.#placed = this.#pairing = undefined;
    this.#run({ pair: false });
  }

  /** It does not pair anew: that takes seconds, during which the planner could not suggest places to the form. */
  #change(change: Partial<Settings>): void {
    this.#settings = { ...this.#settings, ...change };
    this.#pairing = undefined;
    this.#app.publish();
    this.#run({ pair: false });
  }

  #cancel(): void {
    this.#jobs.cancel();
    this.#progress.hide();
    this.#show();
    this.#start.focus();
  }

  /** Does what is still to do. If the reader has `asked` for it, the focus follows the work. */
  #run({ pair, asked = false }: { pair: boolean; asked?: boolean }): void {
    this.#showSettings();
    this.#showProblem(undefined);
    this.#results.show(this.#pairing);
    this.#progress.hide();
    this.#jobs.replace(async (signal) => {
      try {
        await this.#work(pair, asked, signal);
      } catch (error) {
        if (signal.aborted) return;
        const failure = failureOf(error);
        this.#showProblem(describeProblem(failure, this.trip, this.#app));
        this.#app.emit("waymeet-error", failure);
      }
      if (signal.aborted) return;
      const hadFocus = this.#progress.element.matches(":focus-within");
      this.#progress.hide();
      this.#show();
      this.#overlay.frame();
      if (hadFocus) (this.#pairing ? this.#results.verdict : this.#start).focus({ preventScroll: true });
      if (pair) this.#results.verdict.scrollIntoView({ block: "nearest" });
    });
  }

  async #work(pair: boolean, asked: boolean, signal: AbortSignal): Promise<void> {
    const app = this.#app;
    const report = (stage: "placing" | "pairing", share: number): void => {
      signal.throwIfAborted();
      this.#start.hidden = true;
      this.#progress.show(stage, share, asked);
    };
    const workplace = await app.places.pointOf(this.trip.to);
    signal.throwIfAborted();
    this.#workplace = workplace;
    if (this.#wantsSample && !this.#list) {
      report("placing", 0);
      const list = readList([await sampleTable(SAMPLE_SIZE, app, signal)]);
      if ("refused" in list) return this.#refuse(list);
      this.#setList(list, true);
    }
    if (this.#list && !this.#placed) {
      const placed: Placed[] = [];
      for (const row of this.#list.rows) {
        report("placing", placed.length / this.#list.rows.length);
        placed.push(await placeRow(row, app, signal));
      }
      signal.throwIfAborted();
      this.#placed = placed;
    }
    if (!pair || !this.#placed || this.#pairing) return;
    if (!this.trip.to && this.#placed.some(({ fault, work }) => !fault && !work)) {
      this.#showProblem({ at: "to", message: app.words.workplace.noWorkplace });
      return this.#place.focus();
    }
    this.#show();
    report("pairing", 0);
    const onProgress = (share: number): void => void (signal.aborted || report("pairing", share));
    this.#pairing = await pairUp(this.#placed, this.trip, app, { signal, onProgress });
  }

  #askForWorkplace(): void {
    const { map, words } = this.#app;
    map.askForPoint(words.workplace.pickHint, (to) => this.#change({ to }));
  }

  #showSettings(): void {
    const settings = this.trip;
    this.#place.show(settings.to);
    this.#time.show(settings.when, ["arriveBy", "departAt"]);
    this.#access.show(settings.maxAccessTime, { required: true });
    this.#limits.show(settings, settings.options, { required: true });
  }

  #showProblem(problem: Problem | undefined): void {
    this.#place.showProblem(problem);
    this.#time.problem.show(problem);
    const hasOwnField = problem?.at === "to" || problem?.at === "when";
    this.#problem.show(problem && !hasOwnField ? { ...problem, at: "results" } : undefined);
  }

  #show(): void {
    const rows = this.#pairing?.rows ?? this.#placed ?? [];
    this.#start.hidden = Boolean(this.#pairing) || !(this.#list || this.#wantsSample);
    this.#app.map.clearSpotlight();
    if (this.trip.to) this.#app.map.askForPoint("");
    else this.#askForWorkplace();
    this.#checklist.show(rows);
    this.#results.show(this.#pairing);
    this.#overlay.show(this.#workplace, rows, this.#pairing);
  }
}
