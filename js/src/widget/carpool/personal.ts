/** One person's part of a carpool, to follow or to send. */

import type { App } from "../app.js";
import { settings } from "../controls.js";
import { h } from "../dom.js";
import { type DetailOptions, details } from "../journey/details.js";
import { digest } from "../share/digest.js";
import { instructionList } from "../share/instructions.js";
import { shareTools } from "../share/tools.js";
import { askedTime } from "../trip/trip.js";
import { instructionsFor } from "./instructions.js";
import { type Agreement, type Carpool, type Party, partyFields } from "./party.js";

/** A link is planned anew, perhaps on a newer network. This tells whether the car still stops as was agreed. */
export function stopsDigest({ driver }: Carpool): string {
  return digest(driver.stops.map(({ lat, lon, time }) => [lat, lon, time]).join());
}

/** The state that shows one person their own part. */
export function linkFields({ party, carpool }: Agreement, person: number): URLSearchParams {
  const fields = partyFields(party);
  fields.set("agreed", stopsDigest(carpool));
  fields.set("person", String(person));
  return fields;
}

export function detailOptions({ info, map, words, showDepartures }: App, { people }: Party): DetailOptions {
  return {
    words,
    day: askedTime(people[0]?.when ?? { timing: "now" }, info.timeZone),
    onDepartures: showDepartures,
    onLocate: (point) => map.spotlight(point),
  };
}

/** The instructions, the buttons that send them, and every turn. */
export function personalPart(app: App, agreement: Agreement, person: number): HTMLElement[] {
  const { party, carpool, nameOf } = agreement;
  const text = app.words.carpool.own;
  const passenger = carpool.passengers[person - 1];
  const { itinerary } = passenger ?? carpool.driver;
  const options = detailOptions(app, party);
  const instructions = instructionsFor(agreement, person, app.words);
  const tools = shareTools(app, {
    title: text.title(nameOf(person)),
    itinerary,
    instructions,
    place: (passenger ?? carpool).pickup,
    fields: linkFields(agreement, person),
    caution: text.caution,
  });
  return [
    instructionList(instructions, options),
    tools,
    settings(text.turns, h("span"), details(itinerary, options)),
  ];
}
