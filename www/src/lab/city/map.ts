/** A lesson's maps: one, or several that move together. */

import * as L from "leaflet";
import { BaseMapLayer } from "waymeet/leaflet";
import type { Space } from "#lab";
import { box, el, labelled } from "../elements.js";
import type { Film } from "../player.js";
import type { View } from "../view.js";
import { type City, type Point, tripOf } from "./city.js";
import { type Pen, SpaceLayer } from "./space-layer.js";

/** They stand out on both the light and the dark map. */
export const COLORS = ["#2f7ded", "#c13fd6", "#e8710a", "#12a06a", "#e0344b", "#b08900", "#0aa3b8"] as const;

const NUDGES: Record<string, L.PointTuple> = { Left: [-16, 0], Right: [16, 0], Up: [0, -16], Down: [0, 16] };

export interface Pin {
  /** Its name in the address. */
  name: string;
  letter: string;
  title: string;
  point: Point;
}

export function tripPins(view: View, city: City): Pin[] {
  const { from, to } = tripOf(view, city);
  return [
    { name: "from", letter: "A", title: "Start", point: from },
    { name: "to", letter: "B", title: "Target", point: to },
  ];
}

export function swatch(group: number, text: string): HTMLElement {
  const patch = el("i", { className: "swatch" });
  patch.style.background = COLORS[group % COLORS.length] ?? "";
  return el("span", {}, patch, text);
}

export function timeField(view: View, city: City, onChange: () => void): HTMLElement {
  const input = el("input", { type: "datetime-local", value: tripOf(view, city).departAt });
  input.onchange = () => {
    view.set({ departAt: input.value || undefined });
    onChange();
  };
  return labelled("Leave at", input);
}

/** Plays at once, unless the reader prefers less motion. */
export function screen({ player }: View, film: Film): void {
  player.load(film);
  if (!matchMedia("(prefers-reduced-motion: reduce)").matches) player.play();
}

export class Sheet {
  readonly element: HTMLElement;
  readonly map: L.Map;
  readonly #note = el("span", { className: "tally" });
  readonly #drawn = L.layerGroup();
  #answer: L.Layer | undefined;

  constructor(title: string) {
    const holder = el("div", { className: "map", role: "group", ariaLabel: title ? `Map: ${title}` : "Map" });
    const caption = title ? [el("figcaption", {}, el("b", {}, title), this.#note)] : [];
    this.element = el("figure", {}, ...caption, holder);
    // Maps that follow each other cannot also animate.
    const still = { zoomAnimation: false, fadeAnimation: false, trackResize: false };
    this.map = L.map(holder, { ...still, attributionControl: false, zoomControl: false, zoomSnap: 0.25 });
    this.map.createPane("spaces").style.zIndex = "350";
    this.#drawn.addTo(this.map);
  }

  set note(text: string) {
    this.#note.textContent = text;
  }

  clear(): void {
    this.#drawn.clearLayers();
    this.showAnswer(undefined);
    this.note = "";
  }

  addSpace(space: Space, pen: Partial<Pen> = {}): SpaceLayer {
    const layer = new SpaceLayer(space, { colors: COLORS, width: 1.5, dot: 2, ...pen });
    this.#drawn.addLayer(layer);
    return layer;
  }

  addLandmarks(points: L.LatLngTuple[]): void {
    for (const point of points) {
      const icon = L.divIcon({ html: el("span", {}, "★"), className: "landmark", iconSize: [24, 24] });
      this.#drawn.addLayer(L.marker(point, { icon, interactive: false, keyboard: false }));
    }
  }

  /** Widens the view to hold an answer that is still to be shown. */
  include(layer: L.FeatureGroup): void {
    this.map.fire("include", { layer });
  }

  showAnswer(layer: L.Layer | undefined): void {
    if (layer === this.#answer) return;
    this.#answer?.remove();
    this.#answer = layer?.addTo(this.map);
  }
}

/** Puts a map on the stage for each title. `onMove` is called once a moved pin is in the address. */
export function addMaps(view: View, city: City, titles: string[], pins: Pin[], onMove: () => void): Sheet[] {
  const sheets = titles.map((title) => new Sheet(title));
  const maps = sheets.map(({ map }) => map);
  const credit = el("p", { className: "attribution" }, city.info.attribution.join(" · "));
  view.stage.append(box("maps", ...sheets.map(({ element }) => element)), credit);
  const bounds = L.latLngBounds(pins.map(({ point }) => [point.lat, point.lon])).pad(0.2);
  for (const map of maps) {
    map.invalidateSize().setView(bounds.getCenter(), 12);
    new BaseMapLayer(city.planner, { attribution: "" }).addTo(map);
  }
  maps[0]?.addControl(L.control.zoom({ position: "bottomright" }));
  for (const pin of pins) addPin(view, maps, pin, onMove);

  // The maps are fitted to the pins as the layout settles, until the reader takes hold of one.
  let [isFollowing, isHeld] = [false, false];
  const fit = (): void => {
    if (!isHeld && maps[0]?.getSize().x)
      maps[0].fitBounds(bounds, { animate: false, maxZoom: 17, padding: [8, 8] });
  };
  const resizing = new ResizeObserver(() => {
    isFollowing = true;
    for (const map of maps) map.invalidateSize();
    isFollowing = false;
    fit();
  });
  for (const map of maps) {
    resizing.observe(map.getContainer());
    map.on("include", (event) => {
      bounds.extend((event as L.LayerEvent & { layer: L.FeatureGroup }).layer.getBounds());
      fit();
    });
    map.on("moveend", () => {
      if (isFollowing) return;
      isFollowing = true;
      for (const other of maps)
        if (other !== map) other.setView(map.getCenter(), map.getZoom(), { animate: false });
      isFollowing = false;
    });
  }
  const hold = (): void => {
    isHeld = true;
  };
  for (const type of ["pointerdown", "wheel", "keydown"]) view.stage.addEventListener(type, hold, true);
  view.signal.addEventListener("abort", () => {
    resizing.disconnect();
    for (const map of maps) map.remove();
  });
  return sheets;
}

function addPin(view: View, maps: L.Map[], { name, letter, title, point }: Pin, onMove: () => void): void {
  const move = (to: L.LatLng): void => {
    for (const marker of markers) marker.setLatLng(to);
    view.set({ [name]: `${to.lat.toFixed(5)},${to.lng.toFixed(5)}` });
    onMove();
  };
  const markers = maps.map((map, index) => {
    const icon = L.divIcon({ html: el("span", {}, letter), className: `pin ${name}`, iconSize: [28, 28] });
    const marker = L.marker([point.lat, point.lon], { icon, title, draggable: true, keyboard: index === 0 });
    marker.on("dragend", () => move(marker.getLatLng()));
    marker.on("keydown", ({ originalEvent }) => {
      const nudge = NUDGES[originalEvent.key.replace("Arrow", "")];
      if (!nudge) return;
      L.DomEvent.stop(originalEvent);
      move(map.unproject(map.project(marker.getLatLng()).add(nudge)));
    });
    return marker.addTo(map);
  });
}
