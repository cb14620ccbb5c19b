/** Several searches for one journey, each on a map of its own, all settling nodes at the same rate. */

import type { FeatureGroup } from "leaflet";
import type { Runner } from "#lab";
import { counted, duration } from "../elements.js";
import type { Film } from "../player.js";
import type { Sheet } from "./map.js";

const FRAMES = 600;

/** The film starts slowly, or the smallest searches would be over within one frame. */
export function contest(
  entries: { sheet: Sheet; runner: Runner; answer: FeatureGroup | undefined }[],
  onShow: (settled: number, isEnd: boolean) => void,
): Film {
  const most = Math.max(...entries.map(({ runner }) => runner.space.count));
  if (entries[0]?.answer) entries[0].sheet.include(entries[0].answer);
  const layers = entries.map(({ sheet, runner }) => sheet.addSpace(runner.space, { dot: 5 }));
  const show = (frame: number): void => {
    const settled = Math.ceil(most * (frame / FRAMES) ** 2.5);
    for (const [index, { sheet, runner, answer }] of entries.entries()) {
      const isDone = settled >= runner.space.count;
      layers[index]?.show(settled);
      sheet.note =
        counted(Math.min(settled, runner.space.count), "node") +
        (isDone ? ` · ${duration(runner.seconds)}` : "");
      sheet.element.classList.toggle("finished", isDone);
      sheet.showAnswer(isDone ? answer : undefined);
    }
    onShow(settled, frame === FRAMES);
  };
  return { length: FRAMES, stride: FRAMES / 20, perSecond: 60, show };
}
