/** What makes two routes different. */

import type { Itinerary } from "waymeet";
import { AlternativesLayer } from "waymeet/leaflet";
import { Lab } from "#lab";
import { openCity, tripOf } from "./city/city.js";
import { addMaps, type Sheet, tripPins } from "./city/map.js";
import { box, el, labelled, menu, slider, table } from "./elements.js";
import type { Lesson, View } from "./view.js";

const SOURCES = { example: "The worked example", map: "Journeys on the map" };
const SPELLINGS = { lines: "Lines ridden", modeSet: "Set of modes", zones: "Zones crossed" };
const METRICS = { indel: "Insertions and deletions", levenshtein: "Levenshtein", ngram: "Pairs of letters" };

type Spelled = Record<keyof typeof SPELLINGS, string[][]> & { itineraries?: Itinerary[] };

const spelled = (text: string): string[][] => text.split(", ").map((word) => word.split(" "));

/** Nine paths in order of cost, from Scano's thesis. */
const EXAMPLE: Spelled = {
  lines: spelled("s2, s2 b1, s2 b1 s1 s2, p b1, s2 b1 b2, p b2, p s1 b1, p s1 s2, p s1 b2"),
  modeSet: spelled("s, b s, b s, b p, b s, b p, b p s, p s, b p s"),
  zones: spelled("n, n c, n, c, n s, s, s c, s n, s"),
};

export const words: Lesson = {
  id: "words",
  title: "What makes two routes different",
  summary: "Spell each path as a word, and keep those far enough apart.",
  about: [
    "The second shortest path is usually the shortest with one corner cut differently. To offer real alternatives, a planner has to say what counts as different. So each path is spelled as a word. Its letters can be the lines ridden, the modes used or the zones crossed.",
    "Words have distances. One counts the letters to insert and delete to turn one word into the other. Levenshtein’s also lets one letter replace another. The third is the share of neighbouring pairs of letters that the two words do not have in common, from 0 to 1.",
    "Paths are taken in order of cost, and one is kept if it is at least the threshold away from every path kept before. Distances to dropped paths, in grey, do not count. In the worked example, b is a bus, s a subway and p a walk, and the zones are north, centre and south.",
  ],
  tryThis:
    "Move the threshold from 2 to 3, and watch path 9. How can a stricter threshold keep a path that a milder one drops?",
  credit:
    "The method and the example are from Grégoire Scano’s thesis, 2016. The distances are after Vladimir Levenshtein, 1965, and Lee Dice, 1945.",
  start,
};

const lab = new Lab();
const rounded = (distance: number): string => `${Number(distance.toFixed(2))}`;

async function start(view: View): Promise<void> {
  const [matrix, dial] = [Object.assign(box("matrix"), { tabIndex: 0 }), box("dial")];
  const metric = (): keyof typeof METRICS => view.choice("metric", METRICS);
  const range = (): [number, number, number] => (metric() === "ngram" ? [0, 1, 0.05] : [0, 6, 1]);
  const threshold = (): number => view.number("threshold", metric() === "ngram" ? 0.5 : 2, range());
  let sheet: Sheet | undefined;
  let journeys: { trip: string; spelled: Spelled } | undefined;

  const candidates = async (signal: AbortSignal): Promise<Spelled> => {
    const isOnMap = view.choice("source", SOURCES) === "map";
    view.stage.classList.toggle("mapless", !isOnMap);
    if (!isOnMap) return EXAMPLE;
    const city = await openCity(view);
    sheet ??= addMaps(view, city, [""], tripPins(view, city), update)[0];
    const trip = tripOf(view, city);
    if (journeys?.trip !== JSON.stringify(trip)) {
      journeys = { trip: JSON.stringify(trip), spelled: await city.lab.ask("spell", trip, { signal }) };
    }
    return journeys.spelled;
  };

  const update = (): Promise<void> =>
    view.run(async (signal) => {
      const source = await candidates(signal);
      const all = source[view.choice("by", SPELLINGS)];
      const request = { words: all, metric: metric(), threshold: threshold() };
      const { distances, kept } = await lab.ask("compare", request, { signal });
      const show = (position: number): void => {
        const keptSoFar = kept.filter((index) => index < position);
        matrix.replaceChildren(drawMatrix(all, distances, kept, position));
        const shown = keptSoFar.flatMap((index) => source.itineraries?.[index] ?? []);
        sheet?.showAnswer(
          new AlternativesLayer(shown, { label: (_, index) => `Path ${(keptSoFar[index] ?? 0) + 1}` }),
        );
        const answer = `At a threshold of ${request.threshold}, the paths kept are ${kept.map((index) => index + 1).join(", ")}.`;
        view.say(
          position > all.length ? answer : verdict(position - 1, distances, kept),
          position > all.length,
        );
      };
      view.player.load({ length: all.length + 1, stride: 1, perSecond: 0.6, show }, Infinity);
    });

  const change = (settings: Parameters<View["set"]>[0]): void => {
    view.set(settings);
    if ("metric" in settings) showDial();
    void update();
  };
  const showDial = (): void =>
    dial.replaceChildren(
      slider("Threshold", range(), threshold(), String, (value) => change({ threshold: value })),
    );
  showDial();
  view.stage.append(matrix);
  view.settings.append(
    dial,
    labelled(
      "Letters",
      menu(SPELLINGS, view.choice("by", SPELLINGS), (by) => change({ by })),
    ),
    labelled(
      "Distance",
      menu(METRICS, metric(), (value) => change({ metric: value, threshold: undefined })),
    ),
    labelled(
      "Paths",
      menu(SOURCES, view.choice("source", SOURCES), (source) => change({ source })),
    ),
  );
  await update();
}

/** The kept path before `path` that is nearest to it. */
function nearest(
  path: number,
  distances: number[][],
  kept: number[],
): { other: number; distance: number } | undefined {
  const rivals = kept
    .filter((other) => other < path)
    .map((other) => ({ other, distance: distances[path]?.[other] ?? 0 }));
  return rivals.sort((a, b) => a.distance - b.distance)[0];
}

function verdict(path: number, distances: number[][], kept: number[]): string {
  if (path < 0) return "The paths are in order of cost. Step through them.";
  const rival = nearest(path, distances, kept);
  if (!rival) return "Path 1 is the best, and is always kept.";
  const outcome = kept.includes(path) ? "far enough, so it is kept" : "too near, so it is dropped";
  return `Path ${path + 1} is ${rounded(rival.distance)} from path ${rival.other + 1}, the nearest kept: ${outcome}.`;
}

/** The first `judged` paths have their distances and verdicts. */
function drawMatrix(all: string[][], distances: number[][], kept: number[], judged: number): HTMLElement {
  const columns = all.slice(1).map((_, other) => other);
  const rows = all.map((word, path) => {
    const [isJudged, isKept] = [path < judged, kept.includes(path)];
    const culprit = isKept ? undefined : nearest(path, distances, kept)?.other;
    const cell = (other: number): HTMLElement | string => {
      const className = other === culprit ? "culprit" : kept.includes(other) ? "" : "ignored";
      return isJudged && other < path ? el("b", { className }, rounded(distances[path]?.[other] ?? 0)) : "";
    };
    const letters = box("word", ...word.map((letter) => el("span", {}, letter)));
    const outcome = isJudged ? (isKept ? "kept" : "dropped") : "";
    return {
      cells: [`${path + 1}`, letters, outcome, ...columns.map(cell)],
      tone: `${outcome} ${path === judged - 1 ? "now" : ""}`,
    };
  });
  return table(["Path", "Word", "Verdict", ...columns.map((other) => `to ${other + 1}`)], rows);
}
