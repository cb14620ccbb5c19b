export { AlternativesLayer, type AlternativesLayerOptions } from "./alternatives.js";
export { BaseMapLayer, type BaseMapLayerOptions } from "./base-map.js";
export { CarpoolLayer, type CarpoolLayerOptions } from "./carpool.js";
export { type LegLine, legColors, personColor } from "./colors.js";
export { bandColor, IsochroneLayer } from "./isochrone.js";
export { ItineraryLayer } from "./itinerary.js";
