/** Why a later label can win: two rules of dominance on a tiny carpool. */

import type { TraceEvent } from "waymeet/lab";
import { Lab, type Link } from "#lab";
import { slider } from "./elements.js";
import { Drawing, type Figure } from "./graph/drawing.js";
import type { Spot } from "./graph/model.js";
import {
  codePanel,
  replay,
  type Scene,
  sheetPanels,
  stepsOf,
  type Teller,
  type Told,
} from "./graph/scene.js";
import type { Lesson, View } from "./view.js";

const RULES = { heuristic: "c ≤ c′", exact: "c − t ≤ c′ − t′" };
const PLACES: { letter: string; name: string; spot: Spot }[] = [
  { letter: "P", name: "the pick-up", spot: [55, 200] },
  { letter: "A", name: "drop-off A", spot: [225, 75] },
  { letter: "B", name: "drop-off B", spot: [225, 325] },
  { letter: "S", name: "the stop", spot: [385, 200] },
  { letter: "H", name: "home", spot: [575, 335] },
];
const HOME = 4;
const BUS: [number, number, number] = [10, 30, 1];
const HEADWAY = 20;

const linksFor = (bus: number): Link[] => [
  { tail: 0, head: 1, minutes: 8, driver: 24 },
  { tail: 0, head: 2, minutes: 11, driver: 18 },
  { tail: 1, head: 3, minutes: 2 },
  { tail: 2, head: 3, minutes: 6 },
  { tail: 3, head: HOME, minutes: 10, departures: [bus, bus + HEADWAY] },
];

export const dominance: Lesson = {
  id: "dominance",
  title: "Why a later label can win",
  summary: "Exact against heuristic dominance, on a tiny carpool.",
  about: [
    "A driver can set a passenger down at A or at B. From either, the passenger walks to a stop and takes the bus home. A is sooner, but B is on the driver’s way. A label has the time t on the passenger’s clock, and the cost c, which is t plus the driver’s whole journey.",
    "At the stop, the label from A is both earlier and cheaper. It seems safe to drop the other, and the heuristic rule does. But both passengers catch the same bus. The earlier one only waits longer, and waiting costs too. In the end, all that separates them is the driver’s part, c − t.",
    "The exact rule compares just that: a label beats another if it is no later, and its c − t is no higher. It keeps more labels, and never loses the optimum. The lesson plays the heuristic search first, and then the exact one.",
  ],
  tryThis: "Bring the bus forward a minute at a time. When do the two rules begin to agree, and why?",
  credit:
    "Both rules are by Arthur Bit-Monnot, Christian Artigues, Marie-José Huguet and Marc-Olivier Killijian, 2013. The search with many labels is after Ernesto Martins, 1984.",
  start,
};

interface Label {
  nodes: number[];
  time: number;
  cost: number;
  isBeaten?: boolean;
}

const endOf = ({ nodes }: Label): number => nodes.at(-1) ?? 0;
const pair = ({ time, cost }: Label): string => `t ${time}, c ${cost}`;
const nameOf = (node: number | undefined): string => PLACES[node ?? 0]?.name ?? "";

class Labels implements Teller {
  readonly #links: Link[];
  readonly #labels = new Map<number, Label>();
  readonly #refused: Label[] = [];
  #taken: Label | undefined;

  constructor(links: Link[]) {
    this.#links = links;
  }

  #extend(node: number, time: number): Label {
    const nodes = [...(this.#taken?.nodes ?? []), node];
    const ride = this.#links.find(({ tail, head }) => tail === nodes[0] && head === nodes[1]);
    return { nodes, time, cost: time + (ride?.driver ?? 0) };
  }

  see(event: TraceEvent): Told | undefined {
    if (event.type === "path") {
      const say = `The cheapest label at home came by ${nameOf(event.nodes[1])}, and costs ${event.cost}.`;
      return { line: "path", along: event.nodes, tone: "path", say };
    }
    if (event.type === "refuse") {
      const [label, rival] = [this.#extend(event.node, event.cost), this.#labels.get(event.by)];
      this.#refused.push({ ...label, isBeaten: true });
      const say = `At ${nameOf(event.node)}, (${pair(label)}) is dropped: (${rival && pair(rival)}) beats it.`;
      return { line: "beaten", node: event.node, along: label.nodes, tone: "barred", say };
    }
    if (event.type === "label") this.#labels.set(event.label, this.#extend(event.node, event.cost));
    const label = "label" in event ? this.#labels.get(event.label) : undefined;
    if (!label) return undefined;
    const [at, named] = [
      { node: endOf(label), along: label.nodes },
      `(${pair(label)}) at ${nameOf(endOf(label))}`,
    ];
    if (event.type === "label")
      return { ...at, line: this.#taken ? "keep" : "start", say: `Keep the label ${named}.` };
    if (event.type === "take") this.#taken = label;
    else label.isBeaten = true;
    return label.isBeaten
      ? { ...at, line: "evict", tone: "barred", say: `A new label beats ${named}, which is dropped.` }
      : { ...at, line: "take", say: `Take the earliest label, ${named}.` };
  }

  paint(scene: Scene): void {
    const all = [...this.#labels.values(), ...this.#refused].sort((a, b) => endOf(a) - endOf(b));
    for (const [node, { name }] of PLACES.entries()) {
      const alive = all.filter((label) => endOf(label) === node && !label.isBeaten);
      scene.notes.set(node, name.replace("the ", ""));
      scene.labels.set(node, alive.map(({ time, cost }) => `(${time}, ${cost})`).join(" "));
      if (alive.length) scene.nodes.set(node, "done");
    }
    const rows = all.map((label) => ({
      cells: [
        label.nodes.map((node) => PLACES[node]?.letter).join(" "),
        label.time,
        label.cost,
        label.cost - label.time,
      ].map(String),
      tone: label.isBeaten ? "barred" : "",
    }));
    scene.sheets.push({ title: "Labels (t, c)", head: ["Path", "t", "c", "c − t"], rows });
  }
}

function figureOf(links: Link[]): Figure {
  const text = ({ minutes, driver, departures }: Link): string =>
    driver
      ? `ride ${minutes}, driver ${driver}`
      : departures
        ? `bus ${minutes}, at ${departures.join(", ")}`
        : `walk ${minutes}`;
  return {
    spots: new Map(PLACES.map(({ spot }, node) => [node, spot])),
    arcs: links.map((link) => [link.tail, link.head, text(link)]),
    ends: [0, HOME],
    names: PLACES.map(({ letter }) => letter),
  };
}

const lab = new Lab();

function start(view: View): Promise<void> {
  const drawing = new Drawing();
  const bus = (): number => Math.round(view.number("bus", 20, BUS));
  const update = (): Promise<void> =>
    view.run(async (signal) => {
      const links = linksFor(bus());
      const search = async (rule: keyof typeof RULES) => {
        const { events } = await lab.ask(
          "dominance",
          { links, from: 0, to: HOME, dominance: rule },
          { signal },
        );
        const steps = stepsOf(new Labels(links), events).map((seen) => ({
          rule,
          events: events.slice(0, seen),
        }));
        return { steps, cost: events.find((event) => event.type === "path")?.cost ?? 0 };
      };
      const [heuristic, exact] = await Promise.all([search("heuristic"), search("exact")]);
      const steps = [...heuristic.steps, ...exact.steps];
      const loss = heuristic.cost - exact.cost;
      const answer = `The heuristic rule finds ${heuristic.cost}, and the exact rule ${exact.cost}. ${loss ? "The later label wins." : "They agree."}`;
      const show = (position: number): void => {
        const { rule = "exact", events = [] } = steps[position] ?? steps.at(-1) ?? {};
        const { scene, told } = replay(new Labels(links), events, true);
        drawing.draw(figureOf(links), scene);
        view.side.replaceChildren(codePanel(codeFor(rule), told?.line), sheetPanels(scene.sheets));
        const isEnd = position === steps.length;
        view.say(isEnd ? answer : `${rule === "exact" ? "Exact" : "Heuristic"} rule. ${told?.say}`, isEnd);
      };
      view.player.load(
        { length: steps.length, stride: 1, perSecond: 0.5, show },
        view.player.isAtEnd ? Infinity : 0,
      );
    });
  view.stage.append(drawing.element);
  const move = (minute: number): void => {
    view.set({ bus: minute });
    void update();
  };
  view.settings.append(slider("The first bus leaves at", BUS, bus(), (minute) => `minute ${minute}`, move));
  return update();
}

function codeFor(rule: keyof typeof RULES): Record<string, string> {
  return {
    start: "queue a label at the pick-up",
    take: "take the earliest; extend it to (t′, c′)",
    beaten: ` drop that if another has t ≤ t′ and ${RULES[rule]}`,
    evict: " otherwise drop those that it beats",
    keep: "  and queue it",
    path: "output the cheapest label at home",
  };
}
