/** What one step of a search looks like. A teller turns the engine's events into scenes, and decides nothing. */

import type { TraceEvent } from "waymeet/lab";
import { box, el, panel, table } from "../elements.js";

type Tone = "waiting" | "done" | "back" | "now" | "path" | "barred";

export interface Sheet {
  title: string;
  head: string[];
  rows: { cells: string[]; tone?: string }[];
}

export class Scene {
  readonly nodes = new Map<number, Tone>();
  /** Written beside a node: boldly, and quietly. */
  readonly labels = new Map<number, string>();
  readonly notes = new Map<number, string>();
  /** By `tail>head`. */
  readonly arcs = new Map<string, Tone>();
  readonly sheets: Sheet[] = [];

  along(nodes: number[], tone: Tone): void {
    for (const [index, head] of nodes.slice(1).entries()) this.arcs.set(`${nodes[index]}>${head}`, tone);
  }
}

/** The line of pseudo-code at work, a sentence about it, and where to look. */
export interface Told {
  line: string;
  say: string;
  node?: number;
  along?: number[];
  tone?: Tone;
}

export interface Teller {
  /** An event that the teller only takes note of is no step. */
  see(event: TraceEvent): Told | undefined;
  paint(scene: Scene): void;
}

/** Lines of pseudo-code by name. Leading spaces indent. */
export type Code = Record<string, string>;

export const route = (nodes: number[]): string => nodes.join(" → ");

/** How many of `events` have been seen at each step. */
export function stepsOf(teller: Teller, events: TraceEvent[]): number[] {
  return events.flatMap((event, index) => (teller.see(event) ? [index + 1] : []));
}

/** `teller` is new. With `isFocused`, the last event's node and arcs stand out. */
export function replay(
  teller: Teller,
  events: TraceEvent[],
  isFocused: boolean,
): { scene: Scene; told?: Told } {
  const [scene, last] = [new Scene(), events.map((event) => teller.see(event)).at(-1)];
  const told = isFocused ? last : undefined;
  teller.paint(scene);
  if (told?.node !== undefined) scene.nodes.set(told.node, "now");
  scene.along(told?.along ?? [], told?.tone ?? "now");
  return { scene, told };
}

export function codePanel(code: Code, current: string | undefined): HTMLElement {
  const lines = Object.entries(code).map(([name, text]) => {
    const line = el("li", { ariaCurrent: name === current ? "step" : null }, text.trim());
    line.style.setProperty("--indent", `${text.search(/\S/)}`);
    return line;
  });
  return panel("Pseudo-code", el("ol", { className: "code" }, ...lines));
}

export function sheetPanels(sheets: Sheet[]): HTMLElement {
  const panels = sheets.map(({ title, head, rows }) => panel(title, table(head, rows)));
  // It may scroll, which the keyboard must be able to do.
  return Object.assign(box("sheets", ...panels), { tabIndex: 0 });
}
