/** A carpool at a glance: what it saves, and where people meet. */

import type { DriverStop } from "../../index.js";
import { button, type Child, h } from "../dom.js";
import type { DetailOptions } from "../journey/details.js";
import { clock } from "../journey/parts.js";
import type { Words } from "../words/index.js";
import { standingAt, whoAt } from "./instructions.js";
import { type Agreement, type Carpool, type Traveller, travellers } from "./party.js";
import { carsLeft } from "./pointless.js";

export function verdict(agreement: Agreement, options: DetailOptions): Child[] {
  const { carpool } = agreement;
  const text = options.words.carpool;
  const minutes = minutesSaved(carpool);
  const duration = options.words.duration(Math.abs(minutes) * 60);
  const won = carpool.saved === undefined || minutes > 0;
  const gain = carpool.saved === undefined ? text.onlyWay : text.saves(duration);
  const loss = minutes ? text.costs(duration) : text.notWorthwhile;
  const cars = carsLeft(carpool);
  return [
    h("h2", { class: won ? "won" : "lost" }, won ? gain : loss),
    cars > 0 && h("p", { class: "help" }, text.carsLeft(cars)),
    meetingList(agreement, options),
    !carpool.exact && h("p", { class: "help" }, text.bestFound),
  ];
}

/** The car's stops in order, each from when the car comes to when it leaves. */
export function meetingList(agreement: Agreement, options: DetailOptions): HTMLElement {
  const { words, onLocate } = options;
  const text = words.carpool;
  const { driver } = agreement.carpool;
  const isSeparate = driver.stops.length > 2;
  const row = (stop: DriverStop, index: number): HTMLElement => {
    const { arrival, departure, seconds } = standingAt(stop, driver.itinerary);
    const what = text.meeting[stop.boarding.length ? "pickup" : "dropoff"];
    const facts = [
      ...(isSeparate ? whoAt(stop, agreement, words) : []),
      text.kinds[stop.kind],
      seconds > 0 && text.stands(words.duration(seconds)),
    ];
    const times = [clock(arrival, options), ...(seconds > 0 ? ["–", clock(departure, options)] : [])];
    const parts = [
      h("span", {}, h("span", { class: "what" }, isSeparate ? `${index + 1}. ${what}` : what), ...times),
      h("span", {}, h("strong", {}, stop.name), h("small", {}, facts.filter(Boolean).join(" · "))),
    ];
    return h(
      "li",
      {},
      button({ class: "meeting", title: stop.name }, () => onLocate(stop), ...parts),
    );
  };
  return h("ol", { "aria-label": text.stops }, ...driver.stops.map(row));
}

/** The sum of what each person is shown, so that the page adds up. */
export function minutesSaved(carpool: Carpool): number {
  return travellers(carpool).reduce((sum, traveller) => sum + (minutesWon(traveller) ?? 0), 0);
}

/** Against going alone. Undefined for someone who cannot. */
export function minutesWon({ itinerary, alone }: Traveller): number | undefined {
  if (!alone) return undefined;
  const seconds = (alone.cost ?? 0) - (itinerary.cost ?? 0);
  return Math.sign(seconds) * Math.round(Math.abs(seconds) / 60);
}

/** The minutes that one person wins or loses. */
export function balance(traveller: Traveller, words: Words): HTMLElement {
  const text = words.carpool;
  const minutes = minutesWon(traveller);
  if (minutes === undefined) return h("span", { class: "balance won" }, text.getsThere);
  if (!minutes) return h("span", { class: "balance" }, text.even);
  const side = minutes > 0 ? "won" : "lost";
  return h("span", { class: `balance ${side}` }, text[side](words.duration(Math.abs(minutes) * 60)));
}
