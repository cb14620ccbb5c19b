/** An itinerary from top to bottom: places and times, with the stops or turns of each leg between them. */

import { Ban, ChevronDown, Clock } from "lucide";
import type { Coordinates, Itinerary, Leg, Place, Step } from "../../index.js";
import { button, type Child, h } from "../dom.js";
import { icon, iconButton, TURN_ICONS } from "../icons.js";
import { shownSeconds } from "../time.js";
import type { Words } from "../words/index.js";
import { booking, change, frequency, stopsOnRequest } from "./advice.js";
import { bikeWays } from "./bike-ways.js";
import { clockOf, colored, isRide, lineBadge, modeIcon, type Reading } from "./parts.js";
import { profile } from "./profile.js";

export interface DetailOptions extends Reading {
  /** The reader wants to see a stop or a turn on the map. */
  onLocate(point: Coordinates): void;
  onDepartures(stopId: string): void;
  /** The names under which the ends were chosen. */
  names?: Partial<Record<"from" | "to", string>>;
  onAvoid?(line: string): void;
}

export function details({ legs }: Itinerary, options: DetailOptions): HTMLElement {
  const { words } = options;
  const items = legs.map((leg, index) => {
    const [previous, next] = [legs[index - 1], legs[index + 1]];
    const ride = isRide(leg);
    const named = (end: "from" | "to", outermost: boolean): Place => ({
      ...leg[end],
      name: (outermost && !ride && options.names?.[end]) || leg[end].name,
    });
    // A street leg begins when the ride before it ends, or else in time for the one after it.
    const pace = ride ? leg : (legs.slice(0, index).findLast(isRide) ?? legs.find(isRide) ?? leg);
    const time = (iso: string): HTMLElement => clockOf(iso, [pace], options);
    // A ride names both its stops, so the street legs around it need not.
    const item = h(
      "li",
      { class: leg.mode === "WALK" ? "leg" : "leg carried" },
      (ride || !previous || !isRide(previous)) &&
        placeRow("from", named("from", !previous), time(leg.startTime), options),
      ride ? rideBody(leg, options) : streetBody(leg, legs.length === 1, options),
      (ride || !next) && placeRow("to", named("to", !next), time(leg.endTime), options),
    );
    const pause = change(legs, index + 1, words) ?? (next && waitBetween(leg, next, words));
    return [
      colored(leg, item),
      pause && h("li", { class: "leg wait" }, h("div", { class: "leg-body" }, pause)),
    ];
  });
  return h("ol", { class: "legs" }, ...items.flat());
}

function waitBetween(leg: Leg, next: Leg, words: Words): string | undefined {
  const seconds = shownSeconds(leg.endTime, next.startTime);
  if (seconds <= 0 || next.interlineWithPreviousLeg) return undefined;
  if (leg.shared || next.shared) return words.carpool.pause(words.duration(seconds));
  return isRide(next) ? words.wait(words.duration(seconds)) : undefined;
}

function placeRow(end: "from" | "to", place: Place, time: HTMLElement, options: DetailOptions): HTMLElement {
  const { words, onLocate } = options;
  const platform = place.platform && h("small", {}, words.platform(place.platform));
  const name = h("span", {}, place.name || words.end[end], platform);
  return button({ class: `place ${end}`, title: stopTitle(place, words) }, () => onLocate(place), time, name);
}

function stopTitle({ stopId }: Place, words: Words): string | undefined {
  return stopId === undefined ? undefined : words.stopId(stopId);
}

function rideBody(leg: Leg, options: DetailOptions): HTMLElement {
  const { words, onLocate, onDepartures, onAvoid } = options;
  const [{ stopId, name }, line] = [leg.from, leg.routeShortName];
  const stops = (leg.intermediateStops ?? []).map((stop) => {
    const time = stop.departure ?? stop.arrival;
    const row = [time && clockOf(time, [leg], options), h("span", {}, stop.name)];
    return button({ class: "stop", title: stopTitle(stop, words) }, () => onLocate(stop), ...row);
  });
  const extent = `${words.stops(stops.length + 1)} · ${words.duration(shownSeconds(leg.startTime, leg.endTime))}`;
  return h(
    "div",
    { class: "leg-body" },
    leg.interlineWithPreviousLeg && h("p", { class: "seated" }, words.staySeated),
    h(
      "p",
      { class: "vehicle" },
      lineBadge(leg, words),
      h("span", { class: "headsign" }, leg.headsign && words.towards(leg.headsign)),
      stopId !== undefined && iconButton(Clock, words.departures.of(name), () => onDepartures(stopId)),
      onAvoid && line && iconButton(Ban, words.options.avoidLine(line), () => onAvoid(line)),
    ),
    booking(leg, words),
    ...stopsOnRequest(leg, words),
    frequency(leg, words),
    disclosure([extent], stops, false),
  );
}

function streetBody(leg: Leg, open: boolean, { words, onLocate }: DetailOptions): HTMLElement {
  const extent = `${leg.shared ? words.carpool.ride : words.streetLeg(leg.mode)} ${words.duration(leg.duration)} · ${words.distance(leg.distance)}`;
  const steps = (leg.steps ?? []).map((step, index, all) =>
    button({ class: "step" }, () => onLocate(step), ...stepRow(step, all[index - 1], words)),
  );
  const overview = [leg.bikeWays && bikeWays(leg.bikeWays, words), profile(leg, words, onLocate)];
  return h(
    "div",
    { class: "leg-body" },
    disclosure([modeIcon(leg.mode, words), extent], steps, open, overview),
  );
}

function stepRow(step: Step, previous: Step | undefined, words: Words): Child[] {
  const { push, ride } = words.cycling;
  const pushing = step.walkingBike ? push : previous?.walkingBike && ride;
  return [
    icon(TURN_ICONS[step.relativeDirection]),
    h("span", {}, words.turn(step), pushing && h("span", { class: "pushing" }, ` ${pushing}`)),
    h("small", {}, words.distance(step.distance)),
  ];
}

function disclosure(title: Child[], rows: HTMLElement[], open: boolean, overview: Child[] = []): HTMLElement {
  if (!rows.length) return h("p", { class: "extent" }, ...title);
  const list = h("ol", {}, ...rows.map((row) => h("li", {}, row)));
  return h(
    "details",
    { open },
    h("summary", { class: "extent" }, ...title, icon(ChevronDown)),
    ...overview,
    list,
  );
}
