/** The planner always finds the best meeting, however bad. This tells when it is none to propose, and says why. */

import type { Itinerary, PassengerReply } from "../../index.js";
import { button, type Child, h } from "../dom.js";
import { isRide } from "../journey/parts.js";
import { formatClock } from "../time.js";
import type { Words } from "../words/index.js";
import { legToParking } from "./instructions.js";
import { NO_LIMITS } from "./limits.js";
import { type Agreement, type Carpool, type Party, travellers } from "./party.js";

/** Metres. A shorter ride is only the planner's way of coming closest to not sharing at all. */
const SHORTEST_RIDE = 200;
/** Seconds. */
const LEAST_SAVING = 60;

function rideLength({ itinerary }: PassengerReply): number {
  return itinerary.legs.find(({ shared }) => shared)?.distance ?? 0;
}

function isToken(passenger: PassengerReply): boolean {
  return rideLength(passenger) < SHORTEST_RIDE;
}

export function carsLeft({ passengers }: Carpool): number {
  return passengers.filter(({ itinerary }) => legToParking(itinerary)?.mode === "CAR").length;
}

export function flawOf(carpool: Carpool): "tokenRide" | "noSaving" | undefined {
  if (carpool.passengers.some(isToken)) return "tokenRide";
  // Nothing is quicker than one's own car, so those who leave theirs share for other reasons.
  if (carpool.saved === undefined || carsLeft(carpool) > 0) return undefined;
  return carpool.saved < LEAST_SAVING ? "noSaving" : undefined;
}

export function isPointless(carpool: Carpool, { anyway }: Party): boolean {
  const flaw = flawOf(carpool);
  return flaw === "tokenRide" || (flaw === "noSaving" && !anyway);
}

/** `unlimited` is the carpool without the driver's limits, if that one is worthwhile. */
export function pointlessVerdict(
  { party, carpool, nameOf }: Agreement,
  unlimited: Carpool | undefined,
  words: Words,
  change: (change: Partial<Party>) => void,
): Child[] {
  const text = words.carpool.pointless;
  const offer = (label: string, remedy: Partial<Party>): HTMLElement =>
    button({ class: "quiet" }, () => change(remedy), label);
  const tokens = carpool.passengers.flatMap((passenger, index) => (isToken(passenger) ? [index + 1] : []));
  const riders = party.people.filter((_, person) => !tokens.includes(person));
  const isForSome = tokens.length > 0 && riders.length > 1;
  const who = words.list(tokens.map(nameOf));
  const loss = -(carpool.saved ?? 0);
  const why = tokens.length ? text.tokenRide : text.noSaving(loss >= 30 && words.duration(loss));
  const instead = travellers(carpool).map(({ alone }, person) =>
    h("li", {}, h("strong", {}, nameOf(person)), " ", alone ? gist(alone, words) : words.carpool.stranded),
  );
  return [
    h("h2", { class: "lost" }, isForSome ? text.forSome(who) : text.title),
    h("p", {}, why, " ", text.instead),
    h("ul", { class: "instead" }, ...instead),
    isForSome && offer(text.without(who), { people: riders }),
    unlimited && h("p", {}, text.beyondLimits(words.duration(unlimited.driver.delay))),
    unlimited && offer(text.lift, NO_LIMITS),
    !tokens.length && offer(text.anyway, { anyway: true }),
  ];
}

/** Such as "Bus 12, Tram A · 08:05 – 08:31". */
function gist({ legs, startTime, endTime }: Itinerary, words: Words): string {
  const main = legs.some(({ mode }) => mode !== "WALK") ? legs.filter(({ mode }) => mode !== "WALK") : legs;
  const ways = main.map((leg) =>
    isRide(leg) ? `${words.modes[leg.mode]} ${leg.routeShortName ?? ""}`.trim() : words.streetLeg(leg.mode),
  );
  return `${ways.join(", ")} · ${formatClock(startTime)} – ${formatClock(endTime)}`;
}
