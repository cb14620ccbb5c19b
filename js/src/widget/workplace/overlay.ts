import * as L from "leaflet";
import type { Coordinates } from "../../index.js";
import { legColors } from "../../leaflet/index.js";
import { legLines, plain } from "../../leaflet/legs.js";
import type { App } from "../app.js";
import { CarpoolOverlay } from "../carpool/overlay.js";
import { Pin } from "../map/pin.js";
import { LETTERS } from "../trip/form.js";
import { nameOf } from "./list.js";
import type { Car, Pairing } from "./pairing.js";
import type { Placed } from "./placing.js";

interface OverlayEvents {
  moveWorkplace(point: Coordinates): void;
  select(car: Car): void;
}

const toLatLng = ({ lat, lon }: Coordinates): L.LatLngTuple => [lat, lon];

/** Puts the whole list on the map: a dot for each home and a line for each car. Or else one car, in full. */
export class WorkplaceOverlay {
  readonly #app: App;
  readonly #select: OverlayEvents["select"];
  readonly #pin: Pin;
  readonly #oneCar: CarpoolOverlay;
  #everyone = L.featureGroup();
  #workplace: Coordinates | undefined;

  constructor(app: App, { moveWorkplace, select }: OverlayEvents) {
    this.#app = app;
    this.#select = select;
    this.#oneCar = new CarpoolOverlay(app);
    this.#pin = new Pin(app, {
      kind: "to",
      letter: LETTERS.to,
      name: app.words.workplace.field,
      fixed: Boolean(app.fixed.trip.to),
      onMove: (point, settled) => settled && moveWorkplace(point),
    });
  }

  show(workplace: Coordinates | undefined, rows: Placed[], pairing: Pairing | undefined): void {
    const cars = pairing?.cars ?? [];
    const carOf = new Map(cars.flatMap((car) => car.members.map(({ line }) => [line, car])));
    const homes = rows.flatMap((row) => this.#home(row, carOf.get(row.line), Boolean(pairing)));
    this.#everyone.remove();
    this.#everyone = L.featureGroup([...cars.flatMap((car) => this.#way(car)), ...homes]);
    this.#workplace = workplace;
    this.#showEveryone();
  }

  /** With no car, it goes back to everyone. */
  frame(car?: Car): void {
    if (car) {
      this.#everyone.remove();
      this.#pin.place(undefined);
      const points = car.members.map(({ home, work }) => ({
        from: home?.point,
        to: work?.point ?? this.#workplace,
      }));
      this.#oneCar.show(points, car.agreement.carpool);
      this.#oneCar.frame();
    } else {
      this.#showEveryone();
      this.#app.map.frame(this.#everyone.getBounds(), [this.#workplace]);
    }
  }

  #showEveryone(): void {
    this.#oneCar.show([]);
    this.#everyone.addTo(this.#app.map.leaflet);
    this.#pin.place(this.#workplace);
  }

  #way(car: Car): L.Layer[] {
    const { driver, passengers } = car.agreement.carpool;
    const thin = { color: "#7b8494", weight: 1.5, dashArray: "3 4", interactive: false };
    // From each home to where that person gets in.
    const ties = passengers.flatMap(({ pickup }, index) => {
      const home = car.members[index + 1]?.home?.point;
      return home ? [L.polyline([home, pickup].map(toLatLng), thin)] : [];
    });
    return [
      ...ties,
      ...driver.itinerary.legs.flatMap((leg) => legLines(leg, legColors(leg).line, leg.shared ? 3 : 2)),
    ];
  }

  #home(row: Placed, car: Car | undefined, isPaired: boolean): L.Layer[] {
    if (!row.home) return [];
    const role = isPaired && !car ? "alone" : row.car ? "driver" : "passenger";
    const dot = L.circleMarker(toLatLng(row.home.point), {
      radius: 6,
      className: `home ${role}`,
      bubblingMouseEvents: false,
    });
    dot.bindTooltip(plain(nameOf(row, this.#app.words)), { direction: "top", offset: [0, -6] });
    if (car) dot.on("click", () => this.#select(car));
    return [dot];
  }
}
