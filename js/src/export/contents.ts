import type {
  AssignReply,
  CarpoolReply,
  Itinerary,
  MatchPassengersReply,
  MatchReply,
  RoundTripReply,
} from "../api.js";
import { WaymeetError } from "../error.js";

/** An itinerary, a list of them, or a reply that holds some. */
export type Journeys =
  | Itinerary
  | readonly Itinerary[]
  | { itineraries: readonly Itinerary[] }
  | CarpoolReply
  | MatchReply
  | MatchPassengersReply
  | AssignReply
  | RoundTripReply;

export type Properties = Record<string, string | number | boolean | number[]>;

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
    return journeys.matches.flatMap((match) =>
      "offer" in match
        ? carpool(match, { offer: match.offer })
        : carpool(match, { passenger: match.passenger }, [match.passenger]),
    );
  if ("carpools" in journeys)
    return journeys.carpools.flatMap((car) =>
      carpool(car, { driver: car.driverIndex }, car.passengerIndices),
    );
  if (!("outbound" in journeys)) throw unknownShape();
  const { outbound, inbound, parking } = journeys;
  return [...contents([outbound, inbound]), { point: parking, tags: { parking: true } }];
}

function track(itinerary: Itinerary, index: number, tags?: Properties): Item {
  if (!Array.isArray(itinerary?.legs)) throw unknownShape();
  return { itinerary, tags: { itinerary: index, ...tags } };
}

/** `numbers` are those that its passengers go by. */
function carpool({ driver, passengers }: CarpoolReply, tags: Properties, numbers = [1, 2, 3, 4]): Item[] {
  return [
    ...[driver, ...passengers].map(({ itinerary }, index) =>
      track(itinerary, index, { ...tags, person: index ? `Passenger ${numbers[index - 1]}` : "Driver" }),
    ),
    ...driver.stops.map((stop) => ({
      point: stop,
      tags: {
        ...tags,
        meeting: stop.boarding.length > 0 ? "pickup" : "dropoff",
        kind: stop.kind,
        boarding: stop.boarding,
        alighting: stop.alighting,
      },
    })),
  ];
}

function unknownShape(): WaymeetError {
  const message = "Only an itinerary, a list of them or a reply that holds some can be exported.";
  return new WaymeetError({ code: "INVALID_REQUEST", message });
}
