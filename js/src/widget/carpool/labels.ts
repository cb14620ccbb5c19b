/** The layer chooses a side for each meeting point's label before it knows the frame. This mends that on a small map. */

import * as L from "leaflet";
import { LABEL_SIDES } from "../../leaflet/carpool.js";

const LABEL = ".waymeet-meeting-label";

export function keepLabelsInSight(map: L.Map): void {
  centre(map);
  map.eachLayer((layer) => {
    if (layer instanceof L.Tooltip) turnIntoSight(layer, map.getContainer());
  });
}

/** Pans so that pins and labels lie in the middle. The pins matter more, and stay inside. */
function centre(map: L.Map): void {
  const container = map.getContainer();
  const frame = container.getBoundingClientRect();
  const margins = (selector: string): { left: number; right: number } => {
    const boxes = [...container.querySelectorAll(selector)].map((part) => part.getBoundingClientRect());
    return {
      left: Math.min(frame.width, ...boxes.map(({ left }) => left - frame.left)),
      right: Math.min(frame.width, ...boxes.map(({ right }) => frame.right - right)),
    };
  };
  const all = margins(`.pin, ${LABEL}`);
  const pins = margins(".pin");
  const shift = Math.max(-pins.right, Math.min((all.left - all.right) / 2, pins.left));
  map.panBy([shift, 0], { animate: false });
}

/** Moves a label that is cut off or covered to the side where most of it shows. */
function turnIntoSight(label: L.Tooltip, container: HTMLElement): void {
  const element = label.getElement();
  if (!element?.matches(LABEL)) return;
  // A pin often touches the label's padding, which is no reason to lay the label over the route.
  const text = element.firstElementChild ?? element;
  const covers = [...container.querySelectorAll(`.pin, ${LABEL}`)].filter((other) => other !== element);
  const turn = ({ direction, offset }: L.TooltipOptions): void => {
    Object.assign(label.options, { direction, offset });
    label.update();
  };
  // The present side comes first, and so wins a tie.
  const sides = [{ ...label.options }, ...LABEL_SIDES];
  const shown = sides.map((side) => {
    turn(side);
    const covered = covers.reduce((sum, cover) => sum + overlap(text, cover), 0);
    return Math.round(overlap(element, container) - covered);
  });
  turn(sides[shown.indexOf(Math.max(...shown))] ?? label.options);
}

/** In square pixels. */
function overlap(one: Element, other: Element): number {
  const a = one.getBoundingClientRect();
  const b = other.getBoundingClientRect();
  const width = Math.min(a.right, b.right) - Math.max(a.left, b.left);
  const height = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
  return Math.max(0, width) * Math.max(0, height);
}
