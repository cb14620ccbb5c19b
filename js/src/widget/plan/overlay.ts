import type { Coordinates, Itinerary } from "../../index.js";
import { AlternativesLayer, type AlternativesLayerOptions, ItineraryLayer } from "../../leaflet/index.js";
import type { App } from "../app.js";
import type { MapView } from "../map/map-view.js";
import { Pin } from "../map/pin.js";
import { showStopsOf } from "../map/stops.js";
import { LETTERS } from "../trip/form.js";
import { ENDS } from "../trip/trip.js";
import type { Slot } from "./form.js";
import { MAX_VIAS } from "./query.js";

/** What the plan puts on the map: a pin for each place, and the itineraries. */
export class PlanOverlay {
  readonly #app: App;
  readonly #map: MapView;
  readonly #pins: Pin[];
  #points: (Coordinates | undefined)[] = [];
  #layer: AlternativesLayer | undefined;

  constructor(app: App, onMove: (slot: Slot, point: Coordinates, settled: boolean) => void) {
    const { map, words, fixed } = app;
    const slots: Slot[] = [...ENDS, ...Array(MAX_VIAS).keys()];
    this.#app = app;
    this.#map = map;
    this.#pins = slots.map((slot) => {
      const look =
        typeof slot === "number"
          ? { kind: "via", letter: String(slot + 1), name: words.via(slot + 1) }
          : { kind: slot, letter: LETTERS[slot], name: words.end[slot], fixed: Boolean(fixed.trip[slot]) };
      return new Pin(app, { ...look, onMove: (point, settled) => onMove(slot, point, settled) });
    });
  }

  /** The start, the destination, and then the via points. */
  showPins(points: (Coordinates | undefined)[]): void {
    this.#points = points;
    for (const [index, pin] of this.#pins.entries()) pin.place(points[index]);
  }

  /** `oneWay` is false where an itinerary may run from the destination to the start. */
  show(itineraries: Itinerary[], options: AlternativesLayerOptions = {}, oneWay = true): void {
    const [from, to] = oneWay ? this.#points : [];
    this.#layer?.remove();
    this.#layer = showStopsOf(new AlternativesLayer(itineraries, { ...options, from, to }), this.#app);
  }

  clear(): void {
    this.showPins([]);
    this.#layer?.remove();
  }

  select(index: number): void {
    this.#map.clearSpotlight();
    this.#layer?.select(index);
  }

  highlight(index: number | undefined): void {
    this.#layer?.highlight(index);
  }

  /** Brings the pins into view, with one itinerary or else all of them. */
  frame(only?: Itinerary): void {
    this.#map.frame((only ? new ItineraryLayer(only) : this.#layer)?.getBounds(), this.#points);
  }
}
