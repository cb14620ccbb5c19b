/** A lesson on a small graph that the reader can edit. */

import { type Trace, type TraceAlgorithm, type TraceRequest, trace } from "waymeet/lab";
import { counted, el, labelled, menu, notation, slider } from "../elements.js";
import type { View } from "../view.js";
import { Drawing, type Figure } from "./drawing.js";
import { EXAMPLES, nodesOf, parseArcs, place, writeSpots } from "./model.js";
import {
  type Code,
  codePanel,
  replay,
  route,
  Scene,
  type Sheet,
  sheetPanels,
  stepsOf,
  type Teller,
} from "./scene.js";

type Example = keyof typeof EXAMPLES;
type Setting = "arcs" | "at" | "from" | "to" | "landmarks";

interface Method {
  algorithm: TraceAlgorithm;
  example: Example;
  code: Code;
  teller(): Teller;
  /** The defaults of the settings that it has. */
  k?: number;
  cycleCut?: number;
  weight?: number;
}

const DIALS = {
  k: { name: "Paths", range: [1, 20, 1] },
  cycleCut: { name: "Cycle cut", range: [0, 5, 1] },
  weight: { name: "Weight of the bound", range: [0, 4, 0.5] },
} satisfies Record<string, { name: string; range: [number, number, number] }>;
const DIAL_KEYS = Object.keys(DIALS) as (keyof typeof DIALS)[];

export const onGraph =
  (method: Method) =>
  (view: View): Promise<void> =>
    new GraphLesson(view, method).update();

class GraphLesson {
  readonly #view: View;
  readonly #method: Method;
  readonly #drawing: Drawing;
  #figure: Figure | undefined;

  constructor(view: View, method: Method) {
    this.#view = view;
    this.#method = method;
    this.#drawing = new Drawing(() => this.#change({ at: this.#figure && writeSpots(this.#figure.spots) }));
    view.stage.append(this.#drawing.element);
    this.#showSettings();
  }

  get #example(): Example {
    return this.#view.choice("example", { [this.#method.example]: true, ...EXAMPLES });
  }

  #setting(name: Setting): string {
    const isEdited = this.#view.get("arcs") !== undefined;
    const landmarks = this.#example === "town" && !isEdited ? "5 9" : "";
    return this.#view.get(name) ?? { ...EXAMPLES[this.#example], from: "1", to: "2", landmarks }[name];
  }

  #dials(): [keyof typeof DIALS, number][] {
    return DIAL_KEYS.flatMap((key): [keyof typeof DIALS, number][] => {
      const usual = this.#method[key];
      return usual === undefined ? [] : [[key, this.#view.number(key, usual, DIALS[key].range)]];
    });
  }

  #change(settings: Parameters<View["set"]>[0]): void {
    this.#view.set(settings);
    void this.update();
  }

  #showSettings(): void {
    const names = Object.fromEntries(Object.entries(EXAMPLES).map(([key, { name }]) => [key, name]));
    const examples = menu(names, this.#example, (example) => {
      this.#change({
        example,
        arcs: undefined,
        at: undefined,
        from: undefined,
        to: undefined,
        landmarks: undefined,
      });
      refresh();
    });
    const own = Object.assign(new Option("Your own"), { hidden: true });
    const inputs = new Map<Setting, HTMLInputElement>();
    const refresh = (): void => {
      if (this.#view.get("arcs") !== undefined) own.selected = true;
      for (const [name, input] of inputs) input.value = this.#setting(name);
    };
    const field = (name: Setting, text: string): HTMLElement => {
      const input = notation("", (value) => {
        this.#change({ [name]: value });
        refresh();
      });
      inputs.set(name, input);
      return el("label", { className: name }, el("span", {}, text), input);
    };
    const dials = this.#dials().map(([key, value]) =>
      slider(DIALS[key].name, DIALS[key].range, value, String, (moved) => this.#change({ [key]: moved })),
    );
    this.#view.settings.append(
      labelled("Example", examples),
      field("arcs", "Arcs (1>2:3 one way, 1-2:3 both ways)"),
      field("from", "Start"),
      field("to", "Target"),
      ...(this.#method.algorithm === "alt" ? [field("landmarks", "Landmarks")] : []),
      ...dials,
    );
    examples.append(own);
    refresh();
  }

  update(): Promise<void> {
    return this.#view.run(async (signal) => {
      const [view, { algorithm }] = [this.#view, this.#method];
      const arcs = parseArcs(this.#setting("arcs"));
      const nodes = nodesOf(arcs);
      const known = (text: string): number => {
        if (nodes.map(String).includes(text)) return Number(text);
        throw new Error(`The graph has no node “${text.slice(0, 20)}”.`);
      };
      const [from, to] = [known(this.#setting("from")), known(this.#setting("to"))];
      const figure: Figure = { arcs, spots: place(nodes, this.#setting("at")), ends: [from, to] };
      const request: TraceRequest = { arcs, from, to, algorithm, ...Object.fromEntries(this.#dials()) };
      if (algorithm === "astar") request.positions = [...figure.spots].map(([node, [x, y]]) => [node, x, y]);
      const landmarks = this.#setting("landmarks").match(/[^\s,]+/g);
      if (algorithm === "alt") request.landmarks = landmarks?.map(known);
      this.#figure = figure;
      this.#drawing.draw(figure, new Scene());
      this.#play(figure, request, await trace(request, { signal }), view.player.isAtEnd);
    });
  }

  #play(figure: Figure, request: TraceRequest, result: Trace, atEnd: boolean): void {
    const [view, { code, teller }] = [this.#view, this.#method];
    const steps = [0, ...stepsOf(teller(), result.events), result.events.length];
    const length = steps.length - 1;
    const show = (position: number): void => {
      const [events, isEnd] = [result.events.slice(0, steps[position]), position === length];
      const { scene, told } = replay(teller(), events, !isEnd);
      if (request.k) scene.sheets.push(found(events));
      if (isEnd && result.negativeCycle) scene.along(result.negativeCycle.nodes, "barred");
      if (isEnd) scene.along(result.paths[0]?.nodes ?? [], "path");
      this.#drawing.draw(figure, scene);
      view.side.replaceChildren(codePanel(code, told?.line), sheetPanels(scene.sheets));
      const opening = `From ${request.from} to ${request.to}. Press play, or step with the arrow keys.`;
      view.say(isEnd ? conclusion(request, result) : (told?.say ?? opening), isEnd);
    };
    view.player.load({ length, stride: 1, perSecond: 0.8, show }, atEnd ? length : 0);
  }
}

function found(events: Trace["events"]): Sheet {
  const paths = events.flatMap((event) => (event.type === "path" ? [event] : []));
  const rows = paths.map(({ cost, nodes }, index) => ({
    cells: [`${cost}`, nodes.join(" ")],
    tone: paths.slice(0, index).some((earlier) => earlier.cost > cost) ? "barred" : "path",
  }));
  return { title: "Paths found", head: ["Cost", "Nodes"], rows };
}

function conclusion(
  { from, to, k, cycleCut, weight = 1 }: TraceRequest,
  { paths, negativeCycle, events }: Trace,
): string {
  if (negativeCycle) {
    return `The cycle ${route(negativeCycle.nodes)} costs ${negativeCycle.cost}, so the costs fall for ever.`;
  }
  const [best] = paths;
  if (!best) return `No path leads from ${from} to ${to}.`;
  if (k === undefined) {
    const settled = events.filter(({ type }) => type === "settle").length;
    const effort = settled ? `, with ${counted(settled, "node")} settled` : "";
    return `${weight > 1 ? "The path found" : "The shortest path"} is ${route(best.nodes)}. It costs ${best.cost}${effort}.`;
  }
  const costs = paths.map(({ cost }) => cost);
  const order = costs.some((cost, index) => cost < (costs[index - 1] ?? 0)) ? " They are out of order." : "";
  const rest = paths.length < k ? (cycleCut ? " It can find no more." : " There are no more.") : "";
  return `${counted(paths.length, "path")}, costing ${costs.join(", ")}.${order}${rest}`;
}
