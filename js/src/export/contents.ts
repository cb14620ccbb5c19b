import type { CarpoolReply, Itinerary, MatchReply, RoundTripReply } from "../api.js";
import { WaymeetError } from "../error.js";

/** An itinerary, a list of them, or a reply that holds some. */
export type Journeys =
  | Itinerary
  | readonly Itinerary[]
  | { itineraries: readonly Itinerary[] }
  | CarpoolReply
  | MatchReply
  | RoundTripReply;

export type Properties = Record<string, string | number | boolean>;

/** The `tags` of a track or a point say where in the reply it stands. */
type Item =
  | { itinerary: Itinerary; tags: Properties }
  | { point: { lat: number; lon: number; name: string; time?: string }; tags: Properties };

/** What there is to draw, in the order of the command's `--geojson`. */
export function contents(journeys: Journeys): Item[] {
  if (journeys === null || typeof journeys !== "object") throw unknownShape();
  if ("length" in journeys) return journeys.map((itinerary, index) => track(itinerary, index));
  if ("legs" in journeys) return [track(journeys, 0)];
  if ("itineraries" in journeys) return contents(journeys.itineraries);
  if ("driver" in journeys) return carpool(journeys, {});
  if ("matches" in journeys)
    return journeys.matches.flatMap((match) => carpool(match, { offer: match.offer }));
  if (!("outbound" in journeys)) throw unknownShape();
  const { outbound, inbound, parking } = journeys;
  return [...contents([outbound, inbound]), { point: parking, tags: { parking: true } }];
}

function track(itinerary: Itinerary, index: number, tags?: Properties): Item {
  if (!Array.isArray(itinerary?.legs)) throw unknownShape();
  return { itinerary, tags: { itinerary: index, ...tags } };
}

function carpool({ driver, passengers, pickup, dropoff }: CarpoolReply, tags: Properties): Item[] {
  return [
    ...[driver, ...passengers].map(({ itinerary }, index) =>
      track(itinerary, index, { ...tags, person: index ? `Passenger ${index}` : "Driver" }),
    ),
    { point: pickup, tags: { ...tags, meeting: "pickup" } },
    { point: dropoff, tags: { ...tags, meeting: "dropoff" } },
  ];
}

function unknownShape(): WaymeetError {
  const message = "Only an itinerary, a list of them or a reply that holds some can be exported.";
  return new WaymeetError({ code: "INVALID_REQUEST", message });
}
