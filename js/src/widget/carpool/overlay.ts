import * as L from "leaflet";
import type { Coordinates } from "../../index.js";
import { CarpoolLayer, personColor } from "../../leaflet/index.js";
import { connectors, legLines, stopMarkers } from "../../leaflet/legs.js";
import type { App } from "../app.js";
import { Pin } from "../map/pin.js";
import { showStopsOf } from "../map/stops.js";
import { formatClock } from "../time.js";
import { LETTERS } from "../trip/form.js";
import { ENDS, type End } from "../trip/trip.js";
import { keepLabelsInSight } from "./labels.js";
import { type Carpool, fixedFor, MAX_PEOPLE, travellers } from "./party.js";

export type Points = Partial<Record<End, Coordinates>>;

type OnMove = (person: number, end: End, point: Coordinates, settled: boolean) => void;

/** What a carpool puts on the map: two pins for each person, and everyone's way. */
export class CarpoolOverlay {
  /** Where each person's pins stand. */
  points: Points[] = [];
  readonly #app: App;
  readonly #pins: Record<End, Pin>[];
  #layer: L.FeatureGroup | undefined;

  /** Without `onMove`, no pin can be moved. */
  constructor(app: App, onMove?: OnMove) {
    const { words } = app;
    this.#app = app;
    this.#pins = Array.from({ length: MAX_PEOPLE }, (_, person) => {
      const pin = (end: End): Pin =>
        new Pin(app, {
          kind: end,
          color: personColor(person),
          letter: LETTERS[end] + (person || ""),
          name: words.carpool.about(person, words.end[end]),
          fixed: !onMove || Boolean(fixedFor(person, app)[end]),
          onMove: (point, settled) => onMove?.(person, end, point, settled),
        });
      return { from: pin("from"), to: pin("to") };
    });
  }

  /** With a `person`, it leaves the others out. */
  show(points: Points[], carpool?: Carpool, person?: number): void {
    const { meeting } = this.#app.words.carpool;
    const title = (kind: keyof typeof meeting, time: string): string =>
      `${meeting[kind]} ${formatClock(time)}`;
    const ends = points.map((own, other) => (person === undefined || person === other ? own : {}));
    this.#draw(ends, carpool && new CarpoolLayer(carpool, { ends, title, person }));
  }

  /** Shows how each would go without the others. */
  showAlone(points: Points[], carpool: Carpool): void {
    const lines = travellers(carpool).flatMap(({ alone }, person) => {
      if (!alone) return [];
      const color = personColor(person);
      return [
        ...connectors(alone, points[person] ?? {}),
        ...alone.legs.flatMap((leg) => legLines(leg, color, 5)),
        ...alone.legs.flatMap((leg) => stopMarkers(leg, color)),
      ];
    });
    this.#draw(points, L.featureGroup(lines));
  }

  #draw(points: Points[], layer: L.FeatureGroup | undefined): void {
    this.points = points;
    for (const [person, pins] of this.#pins.entries()) {
      for (const end of ENDS) pins[end].place(points[person]?.[end]);
    }
    this.#layer?.remove();
    this.#layer = layer && showStopsOf(layer, this.#app);
  }

  frame(): void {
    const points = this.points.flatMap(({ from, to }) => [from, to]);
    const { map } = this.#app;
    map.frame(this.#layer?.getBounds(), points, { adjust: () => keepLabelsInSight(map.leaflet) });
  }
}
