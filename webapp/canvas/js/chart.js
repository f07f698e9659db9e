// @ts-check
// The chart that the open scene is drawn on. The view, the pointer and `shapes()` are in its coordinates.

import { outlineOn, routeOn } from "./great-circles.js";
import { chartFor, FLAT, mercator } from "./projections.js";
import { cornersOf } from "./shapes/index.js";
import { store } from "./store.js";
import { surfaceOf } from "./surfaces.js";

/** @typedef {import("./types.js").Point} Point */

let chosen = { origin: {}, chart: FLAT };

export const onGlobe = () => store.scene.space.kind === "globe";

export const surface = () => surfaceOf(store.scene);

/** @param {import("./types.js").Scene} scene */
export const chartOf = (scene) =>
  scene.space?.kind === "globe" ? chartFor(scene.sites.flatMap((site) => cornersOf(site).flat())) : FLAT;

/** Chooses the chart that suits the sites as they now are. */
export function chooseChart() {
  chosen = { origin: store.now.origin, chart: chartOf(store.scene) };
}

export function chart() {
  if (chosen.origin !== store.now.origin || onGlobe() === (chosen.chart === FLAT)) chooseChart();
  return chosen.chart;
}

/**
 * Rolls the world under a view that is panned, so that it never runs out to the east or west.
 * @param {number} left
 * @param {number} right The view's sides.
 */
export function rollChart(left, right) {
  const { middle } = chart();
  if (middle === undefined) return;
  const rolled = [middle, left + 180, right - 180].sort((a, b) => a - b)[1];
  // In a narrow view the seam is out of sight, and is best moved far away at once.
  if (rolled !== middle) chosen = { ...chosen, chart: mercator(right - left < 180 ? (left + right) / 2 : rolled) };
}

/** @param {Point[]} points Of the scene. */
export const route = (points) => routeOn(chart(), points);

/** @param {Point[]} ring Of the scene. */
export const outline = (ring) => outlineOn(chart(), ring);

/** @param {Point[]} points Of the chart. */
export const joined = (points) => (onGlobe() ? route(points.map(chart().locate)) : [points]);
