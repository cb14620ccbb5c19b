import { UserPlus } from "lucide";
import type { App, View } from "../app.js";
import { Check } from "../controls.js";
import { button, fill, h } from "../dom.js";
import { journeyDownloads } from "../download.js";
import { fieldsOf } from "../fields.js";
import { icon } from "../icons.js";
import { Latest } from "../latest.js";
import { ProblemSlot } from "../trip/problem-slot.js";
import { blankTrip, ENDS, type End, type Trip } from "../trip/trip.js";
import { LimitsField } from "./limits-field.js";
import { neighbour, openingParty } from "./opening.js";
import { CarpoolOverlay } from "./overlay.js";
import { OwnPart, type Recipient, recipientIn } from "./own-part.js";
import {
  type Agreement,
  type Carpool,
  fixedFor,
  hasSeparateStops,
  MAX_PEOPLE,
  type Party,
  type Person,
  partyFields,
  partyIn,
  withChange,
  withFixedTimes,
} from "./party.js";
import { outcomeOf, PersonCard } from "./person-card.js";
import { detailOptions } from "./personal.js";
import { isPointless, pointlessVerdict } from "./pointless.js";
import { describePartyProblem, type PartyProblem } from "./problem.js";
import { findBeyondLimits, findCarpool, findCurve } from "./search.js";
import { TradeOff } from "./trade-off.js";
import { verdict } from "./verdict.js";

/** Plans a carpool. It owns the party, and keeps the cards, the state and the map in step with it. */
export class CarpoolView implements View {
  readonly parts: HTMLElement[];
  readonly #app: App;
  readonly #overlay: CarpoolOverlay;
  readonly #cards: PersonCard[];
  readonly #problem = new ProblemSlot<Party>("results", (change) => this.#change(change));
  readonly #limits: LimitsField;
  readonly #separate: Check;
  readonly #tradeOff: TradeOff;
  readonly #verdict = h("div", { class: "results verdict", role: "status", tabindex: "-1" });
  readonly #ruler = h("div");
  readonly #add: HTMLElement;
  readonly #downloads = h("div");
  readonly #whole: HTMLElement;
  readonly #ownPart: OwnPart;
  readonly #searches = new Latest();
  readonly #curves = new Latest();
  #party: Party = { people: [] };
  /** Set while the view shows only the part of the person whose link was opened. */
  #recipient: Recipient | undefined;
  #opening: Promise<Party> | undefined;
  /** The `curveKey` of the party whose curve is shown. */
  #curveOf: string | undefined;

  constructor(app: App) {
    const text = app.words.carpool;
    this.#app = app;
    this.#limits = new LimitsField(app.words, text.limits.title, {
      limit: (change) => this.#change(change),
      avoid: (change) =>
        this.#change({
          people: withChange(this.#party, 0, { options: { ...this.trip?.options, ...change } }),
        }),
    });
    this.#separate = new Check(text.separateStops, (on) =>
      this.#change({ separateStops: on || undefined }, { reframe: true }),
    );
    this.#tradeOff = new TradeOff(app.words, (maxDetour, settled) =>
      this.#change({ maxDetour }, { settled }),
    );
    this.#add = button({ class: "quiet" }, () => this.#addPassenger(), icon(UserPlus), text.add);
    this.#overlay = new CarpoolOverlay(app, (person, end, point, settled) =>
      this.#change({ people: withChange(this.#party, person, { [end]: point }) }, { settled }),
    );
    this.#ownPart = new OwnPart(app, () => {
      this.#arm(undefined);
      this.#accept({});
    });
    this.#cards = Array.from({ length: MAX_PEOPLE }, (_, person) => this.#card(person));
    const cards = this.#cards.map(({ element }) => element);
    const people = h(
      "div",
      { class: "people" },
      this.#ruler,
      h("ol", { class: "cards", "aria-label": text.people }, ...cards),
      this.#separate.element,
      this.#add,
    );
    this.#whole = h(
      "div",
      { class: "view" },
      this.#problem.element,
      this.#verdict,
      this.#limits.element,
      people,
      this.#tradeOff.element,
      this.#downloads,
    );
    this.parts = [this.#ownPart.element, this.#whole];
  }

  get trip(): Trip | undefined {
    return this.#party.people[0];
  }

  fields(): URLSearchParams {
    if (!this.#party.people.length) return fieldsOf({ view: "carpool" });
    return new URLSearchParams([...partyFields(this.#party), ...fieldsOf({ ...this.#recipient })]);
  }

  enter(fields: URLSearchParams): void {
    const linked = partyIn(fields, this.#app.info.timeZone);
    this.#recipient = linked && recipientIn(fields, linked);
    this.#arm(undefined);
    if (linked) this.#plan(linked, true, true);
    else
      this.#searches.replace(async (signal) => {
        this.#opening ??= openingParty(this.#app);
        const party = await this.#opening;
        if (!signal.aborted) this.#plan(party, true, true);
      });
  }

  leave(): void {
    this.#searches.cancel();
    this.#curves.cancel();
    this.#overlay.show([]);
    this.#ownPart.clear();
    this.#app.map.clearSpotlight();
  }

  #card(person: number): PersonCard {
    const change = (change: Partial<Person>, settled = true): void =>
      this.#change({ people: withChange(this.#party, person, change) }, { settled, reframe: settled });
    const card = new PersonCard(this.#app, person, {
      change,
      swap: () => change({ from: this.#party.people[person]?.to, to: this.#party.people[person]?.from }),
      focus: (end) => this.#arm({ person, end }),
      limitAccess: (maxAccessTime) => change({ maxAccessTime }),
      remove: () => {
        // The passengers behind move up, so an open card would now be someone else's.
        for (const moved of this.#cards.slice(person)) moved.setOpen(false);
        this.#arm(undefined);
        this.#change({ people: this.#party.people.filter((_, other) => other !== person) });
        this.#add.focus();
      },
    });
    card.element.hidden = true;
    return card;
  }

  #addPassenger(): void {
    const { people } = this.#party;
    const last = people.at(-1) ?? blankTrip();
    const { from, to } = this.#overlay.points.at(-1) ?? {};
    this.#change({ people: [...people, neighbour(last, from, to)] });
    this.#cards[people.length]?.focus();
  }

  /** Makes the next pick on the map set one person's end. With so many markers, no other pick moves any. */
  #arm(armed: { person: number; end: End } | undefined): void {
    for (const [person, { form }] of this.#cards.entries()) {
      for (const end of ENDS) form.places[end].setArmed(person === armed?.person && end === armed.end);
    }
    const { carpool: text, pickHint } = this.#app.words;
    const hint = armed ? text.about(armed.person, pickHint[armed.end]) : text.hint;
    this.#app.map.askForPoint(hint, (point) => {
      if (!armed) return;
      this.#change({ people: withChange(this.#party, armed.person, { [armed.end]: point }) });
      this.#arm(undefined);
    });
  }

  /** `settled` is false during a drag, which leaves the state and the curve alone. */
  #change(change: Partial<Party>, { settled = true, reframe = false } = {}): void {
    this.#recipient = undefined;
    this.#plan({ ...this.#party, ...change }, settled, reframe);
    if (settled) this.#app.publish();
  }

  /** A change by a button that is about to go, and would take the keyboard's place with it. */
  #accept(change: Partial<Party>): void {
    this.#change(change, { reframe: true });
    this.#verdict.focus({ preventScroll: true });
  }

  #plan(asked: Party, settled: boolean, reframe: boolean): void {
    const people = asked.people.map((trip, person) => ({ ...trip, ...fixedFor(person, this.#app) }));
    const party = { ...asked, people };
    this.#app.map.clearSpotlight();
    this.#party = party;
    this.#showRequest(party);
    // The carpool must not wait for a curve. One that is still wanted is asked for again after it.
    this.#curves.cancel();
    if (curveKey(party) !== this.#curveOf) {
      this.#curveOf = undefined;
      if (hasSeparateStops(party)) this.#tradeOff.show([], undefined, false);
      else this.#tradeOff.expire();
    }
    this.#tradeOff.showLimit(party.maxDetour);
    this.#searches[settled ? "replace" : "follow"](async (signal) => {
      await this.#search(withFixedTimes(party, this.#app.info.timeZone), settled, signal);
      if (signal.aborted || this.#whole.hidden) return;
      if (reframe) this.#overlay.frame();
      // The curve takes several times as long, so it comes second, and only once nothing moves.
      if (settled && party === this.#party && !this.#curveOf && !hasSeparateStops(party)) this.#askForCurve();
    });
  }

  #showRequest(party: Party): void {
    const { people } = party;
    for (const [person, card] of this.#cards.entries()) {
      const trip = people[person];
      card.element.hidden = !trip;
      card.setRemovable(person > 0 && people.length > 2);
      if (trip) card.showRequest(trip);
      if (trip && !(trip.from && trip.to)) card.setOpen(true);
    }
    this.#limits.show(party, people[0]?.options ?? {});
    this.#separate.show(Boolean(party.separateStops), false);
    this.#separate.element.hidden = people.length < 3;
    this.#add.hidden = people.length === MAX_PEOPLE;
    this.#verdict.ariaBusy = "true";
    this.#ownPart.clear();
    this.#whole.hidden = Boolean(this.#recipient);
  }

  async #search(party: Party, settled: boolean, signal: AbortSignal): Promise<void> {
    const app = this.#app;
    const { points, request, reply, failure } = await findCarpool(party, app, signal);
    const pointless = reply && isPointless(reply, party);
    const unlimited = pointless && settled ? await findBeyondLimits(party, app, signal) : undefined;
    if (signal.aborted) return;
    const agreement = reply && { party, carpool: reply, nameOf: app.words.carpool.person };
    if (agreement && !pointless && this.#recipient) {
      this.#overlay.show([]);
      this.#ownPart.show(agreement, this.#recipient, points);
    } else {
      this.#whole.hidden = false;
      this.#showProblem(failure ? describePartyProblem(failure, party, app) : {});
      this.#showVerdict(agreement, unlimited, Boolean(failure));
      this.#showPeople(agreement);
      if (pointless) this.#overlay.showAlone(points, reply);
      else this.#overlay.show(points, reply);
    }
    if (request && reply) app.emit("waymeet-result", { type: "carpool", request, reply });
    if (failure) app.emit("waymeet-error", failure);
  }

  #askForCurve(): void {
    const party = this.#party;
    this.#curves.replace(async (signal) => {
      const { curve, tooLarge } = await findCurve(
        withFixedTimes(party, this.#app.info.timeZone),
        this.#app,
        signal,
      );
      if (signal.aborted) return;
      this.#curveOf = curveKey(party);
      this.#tradeOff.show(
        curve,
        this.#party.maxDetour,
        tooLarge && this.#app.words.carpool.tradeOff.tooLarge,
      );
    });
  }

  #showProblem({ own, common }: PartyProblem): void {
    this.#problem.show(common);
    for (const [person, card] of this.#cards.entries()) {
      card.form.showProblem(own?.person === person ? own.problem : undefined);
      if (own?.person === person) card.setOpen(true);
    }
  }

  #showVerdict(agreement: Agreement | undefined, unlimited: Carpool | undefined, failed: boolean): void {
    const { words } = this.#app;
    this.#verdict.ariaBusy = "false";
    fill(this.#downloads);
    if (!agreement) {
      fill(this.#verdict, !failed && h("p", { class: "empty" }, words.carpool.incomplete));
    } else if (isPointless(agreement.carpool, agreement.party)) {
      fill(this.#verdict, ...pointlessVerdict(agreement, unlimited, words, (change) => this.#accept(change)));
    } else {
      fill(this.#verdict, ...verdict(agreement, detailOptions(this.#app, agreement.party)));
      fill(
        this.#downloads,
        journeyDownloads(words, "carpool", () => agreement.carpool),
      );
    }
  }

  #showPeople(agreement: Agreement | undefined): void {
    const outcome = agreement && outcomeOf(agreement, this.#app);
    fill(this.#ruler, outcome?.timeline.ruler());
    for (const card of this.#cards) card.show(card.element.hidden ? undefined : outcome);
  }
}

/** The curve depends on all of a party but its limit on the detour. */
function curveKey({ people, maxDelay, separateStops }: Party): string {
  return JSON.stringify([people, maxDelay, separateStops]);
}
