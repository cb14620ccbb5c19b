/** Paints one tile, from the ground up. */

import { lineColor } from "./colors.js";
import { Labeller } from "./labels.js";
import { type Palette, ROADS, roadWidth } from "./style.js";
import { TILE_SIZE, type Tile, toPoints } from "./tile.js";

interface Canvas {
  context: CanvasRenderingContext2D;
  zoom: number;
  palette: Palette;
  fontFamily: string;
}

/** Narrower roads are one plain line: a casing would only blur them. */
const CASED_WIDTH = 1.8;

const TWIN_DISTANCE = 10;

export function drawTile(tile: Tile, canvas: Canvas): void {
  const { context, palette } = canvas;
  context.fillStyle = palette.land;
  context.fillRect(0, 0, TILE_SIZE, TILE_SIZE);
  context.lineJoin = "round";
  drawScenery(tile, canvas);
  drawStreets(tile, canvas);
  drawTransit(tile, canvas);
  drawStopsAndNames(tile, canvas);
}

function toPath(lines: number[][], extent: number): Path2D {
  const path = new Path2D();
  for (const line of lines) {
    for (const [index, [x, y]] of toPoints(line, extent).entries()) path[index ? "lineTo" : "moveTo"](x, y);
  }
  return path;
}

function stroke({ context }: Canvas, path: Path2D, color: string, width: number, dash: number[] = []): void {
  context.strokeStyle = color;
  context.lineWidth = width;
  context.lineCap = dash.length ? "butt" : "round";
  context.setLineDash(dash);
  context.stroke(path);
}

function drawScenery(tile: Tile, canvas: Canvas): void {
  const { context, palette, zoom } = canvas;
  for (const kind of ["park", "parking", "river", "water"] as const) {
    for (const { rings } of tile.scenery.filter((area) => area.kind === kind)) {
      const path = toPath(rings, tile.extent);
      if (kind === "river") {
        stroke(canvas, path, palette.water, Math.max(1, 5 * 1.6 ** (zoom - 15)));
      } else {
        context.fillStyle = palette[kind];
        context.fill(path, "evenodd");
      }
    }
  }
}

function drawStreets(tile: Tile, canvas: Canvas): void {
  const { context, palette, zoom } = canvas;
  for (const tunnel of [true, false]) {
    context.globalAlpha = tunnel ? 0.4 : 1;
    const streets = tile.streets
      .filter((street) => street.tunnel === tunnel)
      .map((street) => ({
        path: toPath(street.lines, tile.extent),
        paint: ROADS[street.class].paint,
        width: roadWidth(ROADS[street.class], zoom),
      }));
    // Every casing goes under every surface, so that roads merge at junctions.
    for (const { path, paint, width } of streets) {
      if ("trail" in paint) stroke(canvas, path, palette[paint.trail], width, paint.dash);
      else if (width >= CASED_WIDTH) stroke(canvas, path, palette[`${paint.road}Casing`], width + 1.5);
    }
    for (const { path, paint, width } of streets) {
      if ("trail" in paint) continue;
      const thin = ({ highway: "thinHighway", main: "thinMain", street: "thinStreet" } as const)[paint.road];
      stroke(canvas, path, palette[width < CASED_WIDTH ? thin : paint.road], width);
    }
  }
}

function isRoadVehicle(mode: Tile["transit"][number]["mode"]): boolean {
  return ["BUS", "TROLLEYBUS", "COACH", "TAXI"].includes(mode);
}

function drawTransit(tile: Tile, canvas: Canvas): void {
  const { context, palette, zoom } = canvas;
  for (const bus of [true, false]) {
    const width = (bus ? 1.1 : 2.4) * 1.15 ** (zoom - 15);
    for (const { mode, color, lines } of tile.transit.filter((line) => isRoadVehicle(line.mode) === bus)) {
      // Many lines share a street. Transparent strokes would add up there; a paler solid one does not.
      const pale = `color-mix(in srgb, ${lineColor(mode, color)} ${bus ? 35 : 55}%, ${palette.street})`;
      stroke(canvas, toPath(lines, tile.extent), pale, width);
    }
  }
  context.setLineDash([]);
}

function drawStopsAndNames(tile: Tile, canvas: Canvas): void {
  const { context, palette, zoom, fontFamily } = canvas;
  const labeller = new Labeller(context, fontFamily, palette.halo);
  const scale = TILE_SIZE / tile.extent;
  // Stops on the two sides of a street would overlap, until the map is close enough to part them.
  const stops = tile.stops
    .filter(
      (stop) =>
        stop ===
        tile.stops.find(
          ({ name, mode, x, y }) =>
            name === stop.name &&
            mode === stop.mode &&
            Math.hypot(x - stop.x, y - stop.y) * scale < TWIN_DISTANCE,
        ),
    )
    .map(({ name, mode, x, y }) => {
      const station = !isRoadVehicle(mode);
      const radius = (station ? 4 : 2.6) * 1.15 ** (zoom - 15);
      return { name, station, radius, at: [x * scale, y * scale] as const };
    });
  for (const { station, radius, at } of stops) {
    const dot = new Path2D();
    dot.arc(...at, radius, 0, 2 * Math.PI);
    context.fillStyle = palette.halo;
    context.fill(dot);
    stroke(canvas, dot, station ? palette.stopLabel : palette.busStop, station ? 1.3 : 1.1);
    labeller.reserve(at, radius);
  }
  for (const { name, station, radius, at } of stops) {
    if (station && zoom >= 13) labeller.beside(name, at, radius, palette.stopLabel);
  }
  for (const { name, station, radius, at } of stops) {
    if (!station && zoom >= 16) labeller.beside(name, at, radius, palette.stopLabel);
  }
  for (const { name, lines, class: roadClass } of tile.streets.toReversed()) {
    if (!name || zoom < ROADS[roadClass].labelZoom) continue;
    const pieces = lines.map((line) => toPoints(line, tile.extent));
    // A road with several numbers has them in one tag.
    labeller.along(name.replaceAll(";", " · "), pieces, palette.label);
  }
}
