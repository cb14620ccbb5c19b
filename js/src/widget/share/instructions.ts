/** A journey as a few sentences, which still serve in a message or a calendar. */

import type { Coordinates, Itinerary, Leg } from "../../index.js";
import { button, h } from "../dom.js";
import { clock, isRide, type Reading } from "../journey/parts.js";
import { formatClock, shownSeconds } from "../time.js";
import type { Words } from "../words/index.js";

export interface Instruction {
  time: string;
  text: string;
  /** Where it is to be followed. */
  point: Coordinates;
  /** Someone else depends on it. */
  appointment?: boolean;
}

/** Metres. A few steps between a door and the kerb need no sentence. */
const SHORTEST_WALK = 25;

/** `legs` are those of the itinerary that need words. Its last does not say where it leads, since the arrival does. */
export function legInstructions(itinerary: Itinerary, legs: Leg[], words: Words): Instruction[] {
  return legs
    .filter(({ mode, distance }) => mode !== "WALK" || distance >= SHORTEST_WALK)
    .map((leg) => {
      const target = leg === itinerary.legs.at(-1) && !leg.shared ? "" : leg.to.name;
      const text = isRide(leg) ? rideSentence(leg, words) : streetSentence(leg, target, words);
      return { time: leg.startTime, text, point: leg.from };
    });
}

/** `name` is the one under which the destination was chosen. An itinerary without legs gives none. */
export function arrivalInstruction(
  { legs, endTime }: Itinerary,
  name: string | undefined,
  words: Words,
): Instruction[] {
  const end = legs.at(-1)?.to;
  return end ? [{ time: endTime, text: words.share.arrive(name ?? end.name), point: end }] : [];
}

function streetSentence({ mode, startTime, endTime, distance }: Leg, target: string, words: Words): string {
  const extent = `${words.duration(shownSeconds(startTime, endTime))} (${words.distance(distance)})`;
  return words.share.go(mode, extent, target);
}

function rideSentence(leg: Leg, words: Words): string {
  const { mode, routeShortName = "", headsign, from, to, endTime, headway } = leg;
  const line = [words.modes[mode], routeShortName, headsign && words.towards(headsign)];
  const stop = from.platform ? `${from.name} (${words.platform(from.platform)})` : from.name;
  const sentences = [
    leg.interlineWithPreviousLeg && `${words.staySeated}.`,
    words.share.ride(line.filter(Boolean).join(" "), stop, to.name, formatClock(endTime)),
    headway && words.share.estimated(words.every(headway)),
    leg.bookingRequired && `${words.departures.book(leg.booking?.phone)}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

export function instructionText(instructions: Instruction[]): string {
  return instructions.map(({ time, text }) => `${formatClock(time)} ${text}`).join("\n");
}

export function instructionList(
  instructions: Instruction[],
  options: Reading & { onLocate(point: Coordinates): void },
): HTMLElement {
  const items = instructions.map(({ time, text, point, appointment }) => {
    const parts = [clock(time, options), h("span", {}, text)];
    const row = button({ class: appointment && "appointment" }, () => options.onLocate(point), ...parts);
    return h("li", {}, row);
  });
  return h("ol", { class: "instructions" }, ...items);
}
