/** Draws a search space on one canvas. Going forward it adds only the new strokes, so a frame costs little. */

import * as L from "leaflet";
import type { Space } from "#lab";

const FIELDS = 5;
/** Browsers are slow to stroke very long paths. */
const BATCH = 500;
/** The scale at which dots have their stated size. */
const DOT_ZOOM = 2 ** 14;

export interface Pen {
  /** By group, repeating. */
  colors: readonly string[];
  width: number;
  /** The side of the square that stands for a stroke of no length. */
  dot: number;
}

export class SpaceLayer extends L.Layer {
  readonly #canvas = L.DomUtil.create("canvas", "space leaflet-zoom-hide");
  readonly #pen: Pen;
  readonly #count: number;
  readonly #groups: Uint8Array;
  /** Both ends of each stroke, in pixels at zoom 0 from `#origin`. */
  readonly #ends: Float32Array;
  readonly #origin: L.Point;
  #wanted = 0;
  #drawn = 0;

  constructor({ strokes, count }: Space, pen: Pen) {
    super();
    const numbers = new Int32Array(strokes.buffer, strokes.byteOffset, strokes.length / 4);
    const project = (at: number): L.Point =>
      L.CRS.EPSG3857.latLngToPoint(L.latLng((numbers[at] ?? 0) / 1e6, (numbers[at + 1] ?? 0) / 1e6), 0);
    this.#pen = pen;
    this.#count = count;
    this.#origin = project(0);
    this.#groups = new Uint8Array(numbers.length / FIELDS);
    this.#ends = new Float32Array(this.#groups.length * 4);
    for (let end = 0; end < this.#groups.length * 2; end++) {
      const { x, y } = project((end >> 1) * FIELDS + (end % 2) * 2);
      this.#ends[2 * end] = x - this.#origin.x;
      this.#ends[2 * end + 1] = y - this.#origin.y;
      this.#groups[end >> 1] = (numbers[(end >> 1) * FIELDS + 4] ?? 0) % pen.colors.length;
    }
  }

  override onAdd(map: L.Map): this {
    map.getPane("spaces")?.append(this.#canvas);
    this.#reset();
    return this;
  }

  override onRemove(): this {
    this.#canvas.remove();
    // Safari keeps a canvas's memory until it is shrunk.
    this.#canvas.width = 0;
    return this;
  }

  override getEvents(): Record<string, L.LeafletEventHandlerFn> {
    return { moveend: () => this.#reset() };
  }

  set isFaded(faded: boolean) {
    this.#canvas.classList.toggle("faded", faded);
  }

  /** Shows the search's first `steps` steps. */
  show(steps: number): void {
    this.#wanted = Math.ceil(Math.min(1, steps / (this.#count || 1)) * this.#groups.length);
    if (this.#wanted < this.#drawn) this.#reset();
    else this.#draw();
  }

  #reset(): void {
    const [canvas, { x, y }] = [this.#canvas, this._map.getSize()];
    Object.assign(canvas, { width: x * devicePixelRatio, height: y * devicePixelRatio });
    Object.assign(canvas.style, { width: `${x}px`, height: `${y}px` });
    L.DomUtil.setPosition(canvas, this._map.containerPointToLayerPoint([0, 0]));
    this.#drawn = 0;
    this.#draw();
  }

  #draw(): void {
    const context = this.#canvas.getContext("2d");
    if (!context) return;
    const zoom = 2 ** this._map.getZoom();
    const corner = L.DomUtil.getPosition(this.#canvas).add(this._map.getPixelOrigin());
    const { x: left, y: top } = this.#origin.multiplyBy(zoom).subtract(corner);
    const at = (index: number): number => (this.#ends[index] ?? 0) * zoom + (index % 2 ? top : left);
    const { colors, width } = this.#pen;
    // From afar, a city's dots would run together.
    const dot = this.#pen.dot * Math.max(0.5, Math.min(Math.sqrt(zoom / DOT_ZOOM), 1.4));
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.lineWidth = width;
    while (this.#drawn < this.#wanted) {
      const [first, end] = [this.#drawn, Math.min(this.#wanted, this.#drawn + BATCH)];
      for (const group of new Set(this.#groups.subarray(first, end))) {
        context.strokeStyle = context.fillStyle = colors[group] ?? "";
        context.beginPath();
        for (let stroke = first; stroke < end; stroke++) {
          if (this.#groups[stroke] !== group) continue;
          const [x, y, toX, toY] = [
            at(4 * stroke),
            at(4 * stroke + 1),
            at(4 * stroke + 2),
            at(4 * stroke + 3),
          ];
          if (x === toX && y === toY) context.fillRect(x - dot / 2, y - dot / 2, dot, dot);
          context.moveTo(x, y);
          context.lineTo(toX, toY);
        }
        context.stroke();
      }
      this.#drawn = end;
    }
  }
}
