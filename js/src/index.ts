export type * from "./api.js";
export { WaymeetError, type WaymeetErrorCode } from "./error.js";
export type { Journeys } from "./export/contents.js";
export { toGeoJSON } from "./export/geojson.js";
export { toGPX } from "./export/gpx.js";
export type { Progress, Source } from "./load.js";
export { type AssignOptions, type CallOptions, type OpenOptions, Planner } from "./planner.js";
