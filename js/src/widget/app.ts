import type { Info, Planner } from "../index.js";
import type { Emit } from "./events.js";
import type { Gazetteer } from "./gazetteer.js";
import type { MapView } from "./map/map-view.js";
import type { End, Fixed, Spot, Trip } from "./trip/trip.js";
import type { Words } from "./words/index.js";

/** What every view of one planner shares. */
export interface App {
  planner: Planner;
  info: Info;
  places: Gazetteer;
  map: MapView;
  words: Words;
  fixed: Fixed;
  /** The page that links lead to, which takes `state` from its fragment. */
  shareUrl: string | undefined;
  emit: Emit;
  /** Reports that the reader has changed the view's request. */
  publish(): void;
  showDepartures(stopId: string): void;
}

/** What a tab shows, in the panel and on the map. */
export interface View {
  parts: HTMLElement[];
  /** The view's main journey, once it has one. */
  readonly trip: Trip | undefined;
  /** Its request as it stands. A view that has none yet may start from another view's trip. */
  fields(seed?: Trip): URLSearchParams;
  /** Shows what the fields ask for. */
  enter(fields: URLSearchParams): void;
  /** Stops its work, and takes its layers off the map. */
  leave(): void;
  /** Takes a spreadsheet that was dropped on the planner. */
  takeList?(file: File): void;
  setEnd?(end: End, spot: Spot): void;
}
