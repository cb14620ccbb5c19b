/** How the base map looks. It stays quiet, so that a journey drawn on it stands out. */

import type { Street } from "./tile.js";

export const LIGHT = {
  land: "#f2f0ea",
  park: "#d3e7c7",
  water: "#b0d5ec",
  parking: "#e5e3e4",
  highway: "#f8dfb4",
  highwayCasing: "#dfc08c",
  main: "#fff7df",
  mainCasing: "#dccfad",
  street: "#ffffff",
  streetCasing: "#d9d5ca",
  thinHighway: "#e9c88f",
  thinMain: "#d9cfb4",
  thinStreet: "#dfdbd2",
  path: "#bdb6a6",
  cycleway: "#82b596",
  ferry: "#6ba3c9",
  busStop: "#7d9bb0",
  label: "#6f7278",
  stopLabel: "#2d3a4d",
  halo: "#fbfaf7",
};

export type Palette = typeof LIGHT;

export const DARK: Palette = {
  land: "#1b2028",
  park: "#1f382c",
  water: "#163a59",
  parking: "#242933",
  highway: "#665c49",
  highwayCasing: "#14181e",
  main: "#49505c",
  mainCasing: "#14181e",
  street: "#38414e",
  streetCasing: "#161a21",
  thinHighway: "#665c49",
  thinMain: "#49505c",
  thinStreet: "#2f3641",
  path: "#4a535f",
  cycleway: "#3f6b56",
  ferry: "#3c6e99",
  busStop: "#64849b",
  label: "#a2abb9",
  stopLabel: "#d3dae5",
  halo: "#171b22",
};

interface RoadStyle {
  /** CSS pixels at tile zoom 15. */
  width: number;
  /** Roads have a casing and trails a dash. */
  paint: { road: "highway" | "main" | "street" } | { trail: keyof Palette; dash: number[] };
  /** The tile zoom from which the name is written. */
  labelZoom: number;
}

export const ROADS: Record<Street["class"], RoadStyle> = {
  motorway: { width: 9, paint: { road: "highway" }, labelZoom: 13 },
  trunk: { width: 9, paint: { road: "highway" }, labelZoom: 12 },
  primary: { width: 9, paint: { road: "main" }, labelZoom: 12 },
  secondary: { width: 8, paint: { road: "main" }, labelZoom: 13 },
  tertiary: { width: 7.5, paint: { road: "street" }, labelZoom: 13 },
  residential: { width: 5.5, paint: { road: "street" }, labelZoom: 14 },
  service: { width: 2.6, paint: { road: "street" }, labelZoom: 16 },
  pedestrian: { width: 2.6, paint: { road: "street" }, labelZoom: 15 },
  track: { width: 1.2, paint: { trail: "path", dash: [5, 3] }, labelZoom: 16 },
  cycleway: { width: 1.2, paint: { trail: "cycleway", dash: [4, 2] }, labelZoom: 16 },
  path: { width: 0.9, paint: { trail: "path", dash: [3, 2] }, labelZoom: 16 },
  steps: { width: 2.4, paint: { trail: "path", dash: [1, 1.5] }, labelZoom: 16 },
  platform: { width: 1.6, paint: { trail: "path", dash: [] }, labelZoom: Number.POSITIVE_INFINITY },
  ferry: { width: 1.4, paint: { trail: "ferry", dash: [6, 4] }, labelZoom: 14 },
};

/** Roads widen more slowly than the map grows, so they stay visible from afar. */
export function roadWidth({ width, paint }: RoadStyle, zoom: number): number {
  return Math.max(0.6, width * ("road" in paint ? 1.6 : 1.25) ** (zoom - 15));
}
