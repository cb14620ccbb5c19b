import { type Coordinates, type FoundPlace, type Info, type Planner, WaymeetError } from "../index.js";
import type { Spot } from "./trip/trip.js";

const SUGGESTIONS = 6;

/** A place that is not known simply has no name, and the journey's own search says why. */
function unknown(error: unknown): undefined {
  if (!(error instanceof WaymeetError)) throw error;
  return undefined;
}

/** Goes between names and places. */
export class Gazetteer {
  readonly #planner: Planner;
  readonly #info: Info;
  readonly #stops = new Map<string, FoundPlace>();

  constructor(planner: Planner, info: Info) {
    this.#planner = planner;
    this.#info = info;
  }

  /** The best matches, after the stop whose id this is. */
  async search(text: string, near: Coordinates): Promise<FoundPlace[]> {
    const [stop, reply] = await Promise.all([
      this.#stop(text),
      this.#planner.search({ text, near, count: SUGGESTIONS }).catch(unknown),
    ]);
    const places = reply?.places ?? [];
    if (!stop) return places;
    const isSame = ({ stopId }: FoundPlace): boolean => stopId === stop.stopId;
    return [places.find(isSame) ?? stop, ...places.filter((place) => !isSame(place))].slice(0, SUGGESTIONS);
  }

  async nameOf(spot: Spot): Promise<string | undefined> {
    if ("stop" in spot) return (await this.#stop(spot.stop))?.name;
    return (await this.#planner.placeAt({ lat: spot.lat, lon: spot.lon }).catch(unknown))?.place?.name;
  }

  async pointOf(spot: Spot | undefined): Promise<Coordinates | undefined> {
    return spot && "stop" in spot ? this.#stop(spot.stop) : spot;
  }

  async #stop(id: string): Promise<FoundPlace | undefined> {
    if (!this.#stops.has(id)) {
      // Any time within the timetable will do.
      const request = { stop: id, departAt: this.#info.example?.departAt, count: 1 };
      const reply = await this.#planner.departures(request).catch(unknown);
      if (reply) this.#stops.set(id, { kind: "stop", ...reply.stop });
    }
    return this.#stops.get(id);
  }
}
