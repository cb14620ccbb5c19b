import * as L from "leaflet";
import type { MeetingPlace, Requests } from "../api.js";
import { legColors, personColor } from "./colors.js";
import { connectors, course, type Ends, legLines, plain, stopMarkers } from "./legs.js";

type Carpool = Requests["carpool"]["reply"];
type Meeting = "pickup" | "dropoff";
type Point = { lat: number; lon: number };

/** Never above the point, where a marker that stands on it rises. */
export const LABEL_SIDES: { direction: L.Direction; offset: L.PointTuple; towards: L.PointTuple }[] = [
  { direction: "bottom", offset: [0, 6], towards: [0, -1] },
  { direction: "left", offset: [-8, 8], towards: [-1, 0] },
  { direction: "right", offset: [8, 8], towards: [1, 0] },
];

export interface CarpoolLayerOptions {
  /** The points that were asked for: the driver's, then each passenger's. */
  ends?: Ends[];
  /** The first line of a meeting point's label. The default is in English, as in "Pick-up 08:15". */
  title?(meeting: Meeting, time: string): string;
  /** Draws only this person's part: 0 is the driver, and 1 to 4 are the passengers. */
  person?: number;
}

const englishTitle = (meeting: Meeting, time: string): string =>
  `${meeting === "pickup" ? "Pick-up" : "Drop-off"} ${time.slice(11, 16)}`;

/** A carpool on a map: each person's own legs in their colour, the shared ride, and where the car stops. */
export class CarpoolLayer extends L.FeatureGroup {
  constructor(carpool: Carpool, { ends = [], title = englishTitle, person }: CarpoolLayerOptions = {}) {
    const people = [carpool.driver, ...carpool.passengers]
      .map(({ itinerary }, index) => ({ itinerary, index }))
      .filter(({ index }) => person === undefined || index === person);
    const own = people.flatMap(({ itinerary, index }) =>
      itinerary.legs.filter((leg) => !leg.shared).map((leg) => ({ leg, color: personColor(index) })),
    );
    const shared = people[0]?.itinerary.legs.filter((leg) => leg.shared) ?? [];
    const isPassenger = person !== undefined && person > 0;
    const alone = carpool.driver.alone.legs.flatMap(course);
    const usual = { color: "#7b8494", weight: 3, dashArray: "6 7", interactive: false };
    const places = people.flatMap(({ itinerary }) => itinerary.legs.flatMap(({ from, to }) => [from, to]));
    const reach = Math.max(100, carpool.driver.itinerary.distance / 8);
    const meetings = meetingsOf(carpool, person).map(([kind, place], index, all) => {
      const label = document.createElement("span");
      // Up to eight full labels would hide the map and each other.
      if (all.length > 2) label.append(plain(String(index + 1), "strong"));
      else
        label.append(
          plain(title(kind, place.time), "strong"),
          document.createElement("br"),
          plain(place.name),
        );
      return meetingMarker(place, label, labelSide(place, places, reach));
    });
    super([
      ...(isPassenger ? [] : [L.polyline(alone, { ...usual, className: "waymeet-alone" })]),
      ...people.flatMap(({ itinerary, index }) => connectors(itinerary, ends[index] ?? {})),
      // The widest goes underneath, so that it hides nobody who follows the same street.
      ...shared.flatMap((leg) => legLines(leg, legColors(leg).line, 9)),
      ...own.flatMap(({ leg, color }) => legLines(leg, color, 5)),
      ...own.flatMap(({ leg, color }) => stopMarkers(leg, color)),
      ...meetings,
    ]);
  }
}

/** A passenger's own two, or else every stop of the car. */
function meetingsOf({ driver, passengers }: Carpool, person = 0): [Meeting, MeetingPlace][] {
  const passenger = passengers[person - 1];
  if (!passenger) return driver.stops.map((stop) => [stop.boarding.length ? "pickup" : "dropoff", stop]);
  return [
    ["pickup", passenger.pickup],
    ["dropoff", passenger.dropoff],
  ];
}

function meetingMarker({ lat, lon }: Point, label: HTMLElement, side: L.TooltipOptions): L.Layer {
  const style = { radius: 8, weight: 4, color: "#151b26", fillColor: "#fff", fillOpacity: 1 };
  const point = L.circleMarker([lat, lon], { ...style, interactive: false, className: "waymeet-meeting" });
  return point.bindTooltip(label, {
    ...side,
    permanent: true,
    opacity: 1,
    // Under the markers, which must stay in sight to be dragged.
    pane: "shadowPane",
    className: "waymeet-meeting-label",
  });
}

/** The side of a meeting point that faces least towards the places near it. `reach` is what counts as near. */
function labelSide(own: Point, places: Point[], reach: number): L.TooltipOptions {
  const flat = ({ lat, lon }: Point): L.Point => L.CRS.EPSG3857.project(L.latLng(lat, lon));
  const offsets = places.map((place) => flat(place).subtract(flat(own)).divideBy(reach));
  const crowding = ([east, north]: L.PointTuple): number =>
    offsets.reduce((sum, { x, y }) => sum + Math.max(0, x * east + y * north) / (1 + x * x + y * y), 0);
  const [best] = [...LABEL_SIDES].sort((a, b) => crowding(a.towards) - crowding(b.towards));
  return { direction: best?.direction, offset: best?.offset };
}
