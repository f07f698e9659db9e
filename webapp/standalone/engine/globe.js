// @ts-check
// A site's positions on the globe, where a hull's corners are enough only within a quarter circle.

import { hull } from "../../canvas/js/plane.js";
import { axesOf, centreOf, cornersOf, kindOf, positionsOf } from "../../canvas/js/shapes/index.js";
import { arcOffset, boxMiddle, DEGREE } from "../../canvas/js/sphere.js";
import { range, sum } from "./graphs.js";

/**
 * @typedef {import("../../canvas/js/surfaces.js").Surface} Surface
 * @typedef {import("../../canvas/js/shapes/index.js").Site} Site
 */

/** Whether two regions reach more than a quarter circle apart. @param {Site[]} sites @param {Surface} surface */
export function farFlung(sites, surface) {
  const centres = sites.map((site) => centreOf(site, surface));
  const reaches = sites.map((site, i) => {
    const corners = cornersOf(site).flat();
    const lengths = axesOf(site)?.radii ?? corners.map((corner) => surface.distance(centres[i], corner));
    return lengths.reduce((most, length) => Math.max(most, length));
  });
  const out = centres.map((centre, i) => surface.distance(centres[0], centre) + reaches[i]);
  const quarter = (Math.PI / 2) * surface.radius;
  /** @param {number} i @param {number} j */
  const far = (i, j) =>
    out[i] + out[j] > quarter && surface.distance(centres[i], centres[j]) + reaches[i] + reaches[j] > quarter;
  return range(sites.length).some((i) => range(i + 1).some((j) => far(i, j)));
}

/** The hull is taken on the gnomonic chart, which holds less than half of the globe. @param {number[][]} points */
function hullCorners(points) {
  const middle = boxMiddle(points);
  const ways = points.map((point) => arcOffset(middle, point));
  const arcs = ways.map((way) => Math.hypot(...way));
  if (arcs.some((arc) => arc >= 89 * DEGREE)) return points;
  const flat = ways.map((way, i) => [...way.map((part) => arcs[i] && (part * Math.tan(arcs[i])) / arcs[i]), i]);
  return hull(flat).map(([, , i]) => points[i]);
}

/** Points at equal steps along the outlines. @param {Site} site @param {Surface} surface @param {number} count */
function alongOutlines(site, surface, count) {
  /** @type {number[][][]} */
  const outlines = site.polygon ? [site.polygon] : site.multipolygon.map((/** @type {any[]} */ rings) => rings[0]);
  const sides = outlines.flatMap((ring) =>
    ring.map((start, i) => [start, surface.offset(start, ring[(i + 1) % ring.length])]),
  );
  const lengths = sides.map(([, way]) => Math.hypot(...way));
  return range(count).map((step) => {
    let [side, left] = [0, (step * sum(lengths)) / count];
    for (; side < sides.length - 1 && left >= lengths[side]; side++) left -= lengths[side];
    const [start, way] = sides[side];
    const along = way.map((part) => left && (part * left) / lengths[side]);
    return surface.reached(start, along);
  });
}

/**
 * @param {Site} site
 * @param {Surface} surface
 * @param {number} count
 * @param {boolean} wide Whether the scene is far-flung.
 */
export function globePositions(site, surface, count, wide) {
  const [positions, { drawnAs }] = [positionsOf(site, surface, count), kindOf(site)];
  if (drawnAs === "curve" || positions.length === 1 || (wide && drawnAs === "dots")) return positions;
  return [...hullCorners(positions), ...(wide ? alongOutlines(site, surface, count) : [])];
}
