// @ts-check
// Small pictures of scenes, open or not. A sketch is a few short strings, to be kept beside its scene.

import { chartOf } from "./chart.js";
import { svg } from "./dom.js";
import { routeOn } from "./great-circles.js";
import { placed, ringsOf } from "./placing.js";
import { boxCorners, boxOf, hull } from "./plane.js";
import { cornersOf } from "./shapes/index.js";
import { surfaceOf } from "./surfaces.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {{areas: string, edges: string, dots: string}} Sketch Path data, in a box of WIDTH by HEIGHT.
 */

const [WIDTH, HEIGHT, MARGIN] = [192, 128, 8];
const MOST_AREAS = 30;
const MOST_DOTS = 120;
const MOST_EDGES = 150;
const MOST_CORNERS = 12;

/** @template T @param {T[]} list @param {number} most An even sample. */
const thinned = (list, most) => list.filter((_, index) => index % Math.ceil(list.length / most) === 0);

/**
 * Nodes that have no coordinates stand in a circle.
 * @param {import("./types.js").Scene} scene
 * @returns {Point[]}
 */
function nodesOf({ space, sites }) {
  if (!["matrix", "network"].includes(space?.kind)) return [];
  if (space.nodes) return space.nodes.map((/** @type {Point} */ [x, y = 0]) => [x, y]);
  const length = 1 + sites.flatMap((site) => cornersOf(site)[0]).reduce((most, node) => Math.max(most, node), 0);
  return Array.from({ length }, (_, node) => [Math.cos, Math.sin].map((wave) => wave((2 * Math.PI * node) / length)));
}

/**
 * @param {import("./types.js").Scene} scene
 * @param {string[][]} pairs The answer's edges; each starts with the ids of its two sites.
 * @returns {Sketch}
 */
export function sketchOf(scene, pairs = []) {
  const ground = { chart: chartOf(scene), surface: surfaceOf(scene), nodes: nodesOf(scene) };
  const { chart } = ground;
  const shapes = scene.sites.map((site) => placed(site, ground));
  const [left, bottom, right, top] = boxOf(shapes.flatMap(({ box }) => boxCorners(box)));
  const scale = Math.min((WIDTH - 2 * MARGIN) / (right - left), (HEIGHT - 2 * MARGIN) / (top - bottom), 1e300);
  /** @param {Point} point */
  const spot = ([x, y]) =>
    [WIDTH / 2 + (x - (left + right) / 2) * scale, HEIGHT / 2 - (y - (bottom + top) / 2) * scale].map(Math.round);
  /** @param {Point[]} line */
  const path = (line) => `M${[...new Set(line.map((point) => String(spot(point))))].join(" ")}`;
  const centres = new Map(shapes.map(({ site, centre }) => [site.id, chart.locate(centre)]));
  const rings = thinned(shapes, MOST_AREAS).flatMap((shape) =>
    shape.dots.length > 1 ? [hull(shape.dots)] : ringsOf(shape).slice(0, 1),
  );
  const lines = thinned(pairs, MOST_EDGES).flatMap(([a, b]) => {
    const [from, to] = [centres.get(a), centres.get(b)];
    return from && to ? routeOn(chart, [from, to]) : [];
  });
  return {
    areas: rings.map((ring) => `${path(thinned(ring, MOST_CORNERS))}z`).join(""),
    edges: lines.map((line) => path([...thinned(line, 3), ...line.slice(-1)])).join(""),
    dots: thinned(shapes, MOST_DOTS)
      .map(({ centre }) => `M${spot(centre)}h0`)
      .join(""),
  };
}

/** @param {Sketch} sketch */
export const thumbnail = ({ areas, edges, dots }) =>
  svg(
    "svg",
    { class: "wr-thumbnail", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, "aria-hidden": "true" },
    ...[areas, edges, dots].map((d) => svg("path", { d })),
  );
