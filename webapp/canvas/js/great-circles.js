// @ts-check
// Lines and outlines through points of a scene, as a chart draws them. On the globe they follow great circles.

import { between, distance } from "./plane.js";
import { FLAT } from "./projections.js";
import { arcEnd, arcOffset, DEGREE } from "./sphere.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./projections.js").Chart} Chart
 */

const LONGEST_STEP = 15 * DEGREE;
const SHORTEST_STEP = 1e-7;
// How far a step may bulge, as a share of its length, and still be drawn straight.
const BULGE = 0.004;

/**
 * The points, with as many more between them as make each great circle look smooth.
 * @param {Chart} chart
 * @param {Point[]} points
 */
function smoothed({ place, beside }, points) {
  const line = points.slice(0, 1);
  /** @param {Point} start @param {Point} end */
  function addArc(start, end) {
    const [east, north] = arcOffset(start, end);
    const [arc, halfway, from] = [Math.hypot(east, north), arcEnd(start, [east / 2, north / 2]), place(start)];
    const to = beside(place(end), from);
    const bulges = distance(beside(place(halfway), from), between(from, to)) > BULGE * distance(from, to);
    if (arc > LONGEST_STEP || (bulges && arc > SHORTEST_STEP)) {
      addArc(start, halfway);
      addArc(halfway, end);
    } else line.push(end);
  }
  points.slice(1).forEach((end, index) => addArc(points[index], end));
  return line;
}

/**
 * A line, as the pieces that are drawn: the chart's seam may cut it.
 * @param {Chart} chart
 * @param {Point[]} points
 */
export const routeOn = (chart, points) =>
  chart === FLAT || !points.length ? [points] : chart.lines(smoothed(chart, points));

/**
 * An outline, as rings to fill even-odd.
 * @param {Chart} chart
 * @param {Point[]} ring
 */
export const outlineOn = (chart, ring) => (chart === FLAT ? [ring] : chart.rings(smoothed(chart, [...ring, ring[0]])));
