/** What `trace` takes and gives. Nodes are whole numbers from 0 to 999. */

export type TraceAlgorithm =
  "dijkstra" | "bellmanFord" | "bidirectional" | "astar" | "alt" | "yen" | "rea" | "iea" | "eppstein";

export interface TraceRequest {
  /** Costs are whole numbers. Only `bellmanFord` takes negative ones. */
  arcs: readonly (readonly [tail: number, head: number, cost: number])[];
  from: number;
  to: number;
  /** The default is `dijkstra`. */
  algorithm?: TraceAlgorithm;
  /** The most paths that `yen`, `rea`, `iea` and `eppstein` list. The default is 1. */
  k?: number;
  /** For `iea`: no label is extended onto one of this many nodes before its own. */
  cycleCut?: number;
  /** For `astar`, whose bounds are straight lines. Without them every bound is 0. */
  positions?: readonly (readonly [node: number, x: number, y: number])[];
  /** For `astar`: multiplies the bounds. Above 1, the path found need not be the best. */
  weight?: number;
  /** For `alt`. The default is two nodes that lie far apart. */
  landmarks?: readonly number[];
}

export interface TracePath {
  cost: number;
  nodes: number[];
}

export interface Trace {
  /** In the order found. */
  paths: TracePath[];
  /** From `bellmanFord`, in place of a path, if `from` can reach such a cycle. */
  negativeCycle?: TracePath;
  events: TraceEvent[];
}

/** Sidetracks as tail and head, in order of travel, and what they add to the best path. */
interface Sidetracks {
  sidetracks: [number, number][];
  loss: number;
}

/** The path of rank `tailRank` to `tail`, and then the arc to `node`. Ranks count from 0. */
interface Ending {
  node: number;
  tail: number;
  tailRank: number;
  cost: number;
}

/** One step of a search. docs/lab.md says what each means. */
export type TraceEvent =
  | { type: "improve"; tail: number | null; head: number; cost: number; key: number }
  | { type: "keep"; tail: number; head: number; cost: number }
  | { type: "settle"; node: number; cost: number; parent: number | null }
  | { type: "side"; backward: boolean }
  | { type: "meet"; node: number; cost: number }
  | { type: "round"; round: number }
  | { type: "landmark"; node: number }
  | { type: "bounds"; bounds: [node: number, bound: number][] }
  | { type: "label"; label: number; parent: number | null; node: number; cost: number }
  | { type: "take" | "park" | "wake" | "evict"; label: number }
  | { type: "credit"; node: number; credit: number }
  | { type: "cut"; tail: number; head: number }
  | { type: "refuse"; node: number; cost: number; by: number }
  | { type: "branch"; root: number[]; bound: number }
  | { type: "spur"; root: number[]; banned: number[] }
  | { type: "barren" }
  | { type: "ask"; node: number; rank: number }
  | ({ type: "offer" | "rank" } & Ending)
  | { type: "exhausted"; node: number }
  | { type: "sidetrack"; tail: number; head: number; loss: number }
  | ({ type: "detour" | "follow" } & Sidetracks)
  | ({ type: "explore" | "candidate" | "cycle" } & TracePath)
  | ({ type: "path" } & TracePath);
