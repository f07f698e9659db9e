// @ts-check
// The base map: sea, land, lakes and borders, and the credit for what is shown.

import { chart, onGlobe } from "./chart.js";
import { fill, set, svg, whenChanged } from "./dom.js";
import { baseMap, metresAUnit } from "./earth.js";
import { lens, pixel } from "./paths.js";
import { boxOf } from "./plane.js";
import { pixelLength } from "./ruler.js";
import { paintStreets, streetLayer, streetNote } from "./streets.js";
import { view } from "./view.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./earth.js").Level} Level
 * @typedef {{points: Point[], box: number[]}} Outline
 */

// In metres a pixel. The outlines are good to a few kilometres: closer up they would put a harbour in the sea.
const FINE_FROM = 9000;
const FADING_FROM = 160;
const GONE_FROM = 60;
// Pixels drawn beyond the view, for a pan that runs ahead of the painting.
const SPARE = 200;

const sea = svg("path", { class: "wr-sea" });
const land = svg("path", { class: "wr-land", "data-role": "land" });
const lakes = svg("path", { class: "wr-lakes", "data-role": "lakes" });
const borders = svg("path", { class: "wr-borders", "data-role": "borders" });
const outlines = svg("g", {}, sea, land, borders, lakes);
export const mapLayer = svg("g", {}, outlines, streetLayer);
export const mapCredit = svg("g", { class: "wr-map-credit", "data-role": "map-credit" });

/** @param {number[]} steps @param {number} size */
function decoded(steps, size) {
  const points = [];
  for (let index = 0, x = 0, y = 0; index < steps.length; index += 2)
    points.push([(x += steps[index]) * size, (y += steps[index + 1]) * size]);
  return points;
}

/** @type {WeakMap<Level, {chart: object, layers: Outline[][]}>} */
const projected = new WeakMap();

/** @param {Level} level Its land, lakes and borders on the chart. */
function layersOf(level) {
  const [known, now] = [projected.get(level), chart()];
  if (known?.chart === now) return known.layers;
  const layers = [level.land, level.lakes, level.borders].map((lines) =>
    lines
      .flatMap((steps) => (lines === level.borders ? now.lines : now.rings)(decoded(steps, level.step)))
      .map((points) => ({ points, box: boxOf(points) })),
  );
  projected.set(level, { chart: now, layers });
  return layers;
}

/** @param {Point} at A pixel. One bit for each side of the view that it lies beyond. */
const beyond = ([x, y]) =>
  +(x < -SPARE) | (+(x > view.width + SPARE) << 1) | (+(y < -SPARE) << 2) | (+(y > view.height + SPARE) << 3);

/**
 * Path data without the points that make no difference: those out of sight, and those within a pixel of the last.
 * @param {Outline} outline
 * @param {string} ending
 */
function visiblePath({ points, box }, ending) {
  const [low, high] = [pixel(box.slice(0, 2)), pixel(box.slice(2))];
  if (beyond(low) & beyond(high) || high[0] - low[0] + low[1] - high[1] < 1.5) return "";
  const spots = points.map(pixel);
  const kept = spots.slice(0, 1);
  for (let index = 1; index < spots.length; index += 1) {
    const [last, spot, next] = [kept[kept.length - 1], spots[index], spots[index + 1]];
    const near = Math.abs(spot[0] - last[0]) + Math.abs(spot[1] - last[1]) < 1.5;
    if (!next || !(near || beyond(last) & beyond(spot) & beyond(next))) kept.push(spot);
  }
  return `M${kept.join("L")}${ending}`;
}

/** Returns whether there is anything to see. */
const paintOutlines = whenChanged(
  () => [baseMap(), chart(), lens.camera, view.width, view.height],
  () => {
    const [map, metres] = [baseMap(), pixelLength() * metresAUnit()];
    const strength = map ? Math.max(0, Math.min(1, (metres - GONE_FROM) / (FADING_FROM - GONE_FROM))) : 0;
    const level = strength ? map?.levels.at(metres < FINE_FROM ? -1 : 0) : undefined;
    const frame = (level && (onGlobe() ? chart().frame : map?.frame)) ?? [];
    set(mapLayer, { class: map && "wr-map" });
    set(outlines, { opacity: strength < 1 && strength });
    set(sea, { d: frame.length ? visiblePath({ points: frame, box: boxOf(frame) }, "Z") : "" });
    [land, lakes, borders].forEach((path, index) => {
      const lines = level ? layersOf(level)[index] : [];
      set(path, { d: lines.map((line) => visiblePath(line, path === borders ? "" : "Z")).join("") });
    });
    return Boolean(level);
  },
);

export function paintMap() {
  const seen = paintOutlines();
  paintStreets();
  const text = baseMap() && (streetNote() || (seen ? baseMap()?.credit : "Layers has a street map"));
  const [x, y] = [view.width - (view.inset.right ?? 0) - 8, view.height - view.inset.bottom - 6];
  fill(mapCredit, "text", text ? [{ text, x, y }] : []);
}
