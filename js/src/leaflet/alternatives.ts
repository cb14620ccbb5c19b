import * as L from "leaflet";
import type { Itinerary } from "../api.js";
import { ItineraryLayer } from "./itinerary.js";
import { course, type Ends, plain } from "./legs.js";

/** How many points of each itinerary are tried as the place for its label. */
const LABEL_SAMPLES = 80;

export interface AlternativesLayerOptions extends Ends {
  /** A few words for each itinerary, shown where it runs furthest from the others. */
  label?(itinerary: Itinerary, index: number): string;
  /** The pointer has come onto an itinerary, or has left it. */
  onPoint?(index: number | undefined): void;
  /** An itinerary was clicked. */
  onSelect?(index: number): void;
}

/** Several itineraries on a map. One is drawn in full, at first the best, and the others in grey. */
export class AlternativesLayer extends L.FeatureGroup {
  readonly #itineraries: Itinerary[];
  readonly #ends: Ends;
  readonly #targets: L.Polyline[];
  readonly #labels: L.Tooltip[];
  #selected = 0;
  #shown = 0;
  #full: ItineraryLayer | undefined;

  constructor(
    itineraries: Itinerary[],
    { label, onPoint, onSelect, ...ends }: AlternativesLayerOptions = {},
  ) {
    super();
    this.#itineraries = itineraries;
    this.#ends = ends;
    const courses = itineraries.map(({ legs }) => legs.flatMap(course));
    // Last to first, so that the better one is on top where two share a street.
    const draw = (style: L.PolylineOptions): L.Polyline[] => {
      const lines = courses.map((line) => L.polyline(line, { interactive: false, ...style }));
      for (const line of [...lines].reverse()) this.addLayer(line);
      return lines;
    };
    draw({ color: "#5d6b89", weight: 6.5, className: "waymeet-other-casing" });
    draw({ color: "#b4c0da", weight: 4, className: "waymeet-other" });
    const target = { interactive: true, bubblingMouseEvents: false };
    this.#targets = draw({ ...target, opacity: 0, weight: 18, className: "waymeet-target" });
    const places = label && itineraries.length > 1 ? labelPlaces(courses) : [];
    this.#labels = itineraries.flatMap((itinerary, index) => {
      const [place, text] = [places[index], label?.(itinerary, index)];
      if (!place || !text) return [];
      const style = { ...target, permanent: true, opacity: 1, className: "waymeet-label" };
      // Under the markers, which must stay within reach.
      const tooltip = L.tooltip({ ...style, direction: "top", pane: "shadowPane" }).setLatLng(place);
      this.addLayer(tooltip.setContent(plain(text)));
      return listen(tooltip, index);
    });
    const layer = this;
    function listen<Part extends L.Layer>(part: Part, index: number): Part {
      const point = (at: number | undefined) => (): void => {
        layer.highlight(at);
        onPoint?.(at);
      };
      return part.on({ mouseover: point(index), mouseout: point(undefined) }).on("click", (event) => {
        L.DomEvent.stop(event);
        layer.select(index);
        onSelect?.(index);
      });
    }
    this.#targets.forEach(listen);
    this.on("add", () => this.select(this.#selected));
  }

  /** Draws this itinerary in full. */
  select(index: number): this {
    this.#selected = index;
    this.#targets[index]?.bringToFront();
    return this.highlight(undefined);
  }

  /** Draws this itinerary in full for now. With none, it goes back to the selected one. */
  highlight(index: number | undefined): this {
    const shown = index ?? this.#selected;
    const itinerary = this.#itineraries[shown];
    if (this.#full) this.removeLayer(this.#full);
    this.#full = itinerary && new ItineraryLayer(itinerary, this.#ends);
    // Stops that appeared under the pointer would take it from the line, and end the highlight.
    if (shown !== this.#selected) this.#full?.eachLayer((part) => L.setOptions(part, { interactive: false }));
    if (this.#full) this.addLayer(this.#full);
    for (const [at, label] of this.#labels.entries())
      label.getElement()?.classList.toggle("waymeet-current", at === shown);
    this.#shown = shown;
    this.#thinLabels();
    return this;
  }

  override getEvents = (): Record<string, () => void> => ({ moveend: () => this.#thinLabels() });

  /** Hides each label that would lie under a marker, or over a better one. */
  #thinLabels(): void {
    const elements = [this.#labels[this.#shown], ...this.#labels].map((label) => label?.getElement());
    const markers = (this._map as L.Map | undefined)?.getPane("markerPane")?.children ?? [];
    const taken = [...markers].map((marker) => marker.getBoundingClientRect());
    for (const element of new Set(elements)) {
      if (!element) continue;
      const box = element.getBoundingClientRect();
      const covers = taken.some(
        ({ left, right, top, bottom }) =>
          left < box.right && box.left < right && top < box.bottom && box.top < bottom,
      );
      element.style.visibility = covers ? "hidden" : "";
      if (!covers) taken.push(box);
    }
  }
}

/** For each line, its point furthest from all the others. */
function labelPlaces(courses: L.LatLngTuple[][]): (L.LatLng | undefined)[] {
  const samples = courses.map((line) => {
    const stride = Math.ceil(line.length / LABEL_SAMPLES);
    return line.filter((_, at) => at % stride === 0).map((point) => L.latLng(point));
  });
  const taken: L.LatLng[] = [];
  return samples.map((own) => {
    const others = samples.filter((line) => line !== own).flat();
    const ends = [...own.slice(0, 1), ...own.slice(-1)];
    const gap = (point: L.LatLng, from: L.LatLng[]): number =>
      Math.min(...from.map((other) => point.distanceTo(other)));
    const scored = own.map((point) => {
      // It must keep clear of the ends and of other labels, and where lines run together, that is all.
      const room = gap(point, [...ends, ...taken]);
      return { point, score: Math.min(gap(point, others) + room / 50, room / 2) };
    });
    const best = scored.sort((a, b) => b.score - a.score)[0]?.point;
    if (best) taken.push(best);
    return best;
  });
}
