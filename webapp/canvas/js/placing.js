// @ts-check
// Lays one site out on a chart, from what its shape's module says about it.

import { outlineOn } from "./great-circles.js";
import { boxOf, mean, minus } from "./plane.js";
import { curvePoints, turned } from "./shapes/ellipse.js";
import { axesOf, centreOf, cornersOf, kindOf } from "./shapes/index.js";
import { DEGREE } from "./sphere.js";
import { PLANE } from "./surfaces.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./types.js").Shape} Shape
 * @typedef {import("./shapes/kind.js").Axes} Axes
 * @typedef {object} Ground
 * @property {import("./projections.js").Chart} chart
 * @property {import("./surfaces.js").Surface} surface
 * @property {Point[]} nodes Where the nodes of a matrix or network are drawn; none in other spaces.
 */

// A curve on the globe is drawn as an ellipse up to this radius, in radians, and point by point beyond.
const SMALL_ARC = 0.002;
const CURVE_POINTS = 96;

/**
 * The ellipse that a curve makes on the chart, or would make if it were small.
 * @param {Axes} axes
 * @param {Ground} ground
 * @returns {Axes}
 */
function ovalOf(axes, { chart, surface }) {
  if (surface === PLANE) return axes;
  const center = chart.place(axes.center);
  const ahead = chart.place(surface.reached(axes.center, turned([1e-6 * surface.radius, 0], axes.angle)));
  const [east, north] = minus(chart.beside(ahead, center), center);
  const factor = chart.stretch(axes.center) / (surface.radius * DEGREE);
  return { center, radii: axes.radii.map((radius) => radius * factor), angle: Math.atan2(north, east) / DEGREE };
}

/** @param {Axes} oval */
function ovalBox({ center: [x, y], radii: [a, b], angle }) {
  const [first, second] = [turned([a, 0], angle), turned([0, b], angle)];
  const [across, up] = [0, 1].map((axis) => Math.hypot(first[axis], second[axis]));
  return [x - across, y - up, x + across, y + up];
}

/**
 * @param {import("./types.js").Site} site
 * @param {Ground} ground
 * @param {number} lane The height at which a site on a line is drawn.
 * @returns {Shape}
 */
export function placed(site, ground, lane = 0) {
  const { chart, surface, nodes } = ground;
  const axes = axesOf(site);
  if (axes) {
    const [oval, reach] = [ovalOf(axes, ground), Math.max(...axes.radii)];
    const exact = !reach || (reach < SMALL_ARC * surface.radius && chart.conformal(axes.center));
    const rings = exact ? [] : outlineOn(chart, curvePoints(axes, surface, CURVE_POINTS));
    const box = rings.length ? boxOf(rings.flat()) : ovalBox(oval);
    return { site, centre: oval.center, oval, rings, dots: [], grips: [], box };
  }
  /** @type {(corner: any) => Point} */
  const flat = nodes.length ? (node) => nodes[node] : ([x, y = lane]) => [x, y];
  const lists = cornersOf(site).map((list) => list.map(flat));
  const grips = lists.map((list) => list.map(chart.place));
  const centre = nodes.length ? mean(lists[0]) : chart.place(flat(centreOf(site, surface)));
  if (kindOf(site).drawnAs === "dots") {
    const [dots] = grips;
    return { site, centre, oval: null, rings: [], dots, grips: dots.length > 1 ? grips : [], box: boxOf(dots) };
  }
  const rings = lists.flatMap((ring) => outlineOn(chart, ring));
  return { site, centre, oval: null, rings, dots: [], grips, box: boxOf(rings.flat()) };
}

/** @param {Shape} shape Its outline as rings, even where it is drawn as a true curve. */
export const ringsOf = ({ oval, rings }) => (oval && !rings.length ? [curvePoints(oval, PLANE, CURVE_POINTS)] : rings);
