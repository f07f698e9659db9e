// Making and changing one site from points of the picture, in the terms that the scene's space needs.

import { chart, onGlobe, surface } from "./chart.js";
import { nearestNode, nodePoints, nodesWhere, onNodes } from "./nodes.js";
import { roundTo, tidy } from "./numbers.js";
import { dimension } from "./placed-sites.js";
import { inRings, plus } from "./plane.js";
import { withSites } from "./scene-edits.js";
import { alongAxes } from "./shapes/ellipse.js";
import { centreOf, cornersOf, kindOf, KINDS, movedTo, withCorners, withEachCorner } from "./shapes/index.js";
import { ui } from "./state.js";
import { edit, store } from "./store.js";
import { pointerStep, view } from "./view.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./types.js").Site} Site
 */

// About a centimetre.
const FINEST_DEGREES = 1e-7;

/**
 * Puts sites into the scene as part of the drag under way.
 * @param {...Site} sites
 */
export const put = (...sites) => edit(withSites(store.scene, sites), ui.drag);

/** @param {Point} place A longitude and latitude, given no more digits than the pointer can mean. */
function coarsened(place) {
  const step = Math.min(pointerStep(), 10 ** Math.floor(-Math.log10(view.camera.scale * chart().stretch(place))));
  return place.map((degrees) => roundTo(degrees, step));
}

/**
 * A node, or coordinates; those that the picture does not show are taken from `like`.
 * @param {Point} point
 * @param {any} [like]
 */
function entry(point, like) {
  if (onNodes()) return nearestNode(point);
  if (onGlobe()) return coarsened(chart().locate(point));
  return Array.from({ length: dimension() }, (_, axis) => (axis < 2 ? tidy(point[axis]) : (like?.[axis] ?? 0)));
}

/**
 * @param {string} id
 * @param {Point} point
 * @returns {Site}
 */
export const pointSite = (id, point) => (onNodes() ? { id, positions: [entry(point)] } : { id, point: entry(point) });

/**
 * @param {string} id
 * @param {Point} point
 * @returns {Site}
 */
export const setSite = (id, point) => (onNodes() ? pointSite(id, point) : { id, points: [entry(point)] });

/**
 * @param {string} id
 * @param {"disc" | "ellipse"} key
 * @param {import("./shapes/kind.js").Axes} axes In the scene's terms.
 * @returns {Site}
 */
export function curveSite(id, key, axes) {
  const { center, radii } = axes;
  const inside = (node) => Math.hypot(...alongAxes(axes, surface(), node).map((part, axis) => part / radii[axis])) <= 1;
  if (onNodes()) return covering(id, inside, center);
  if (dimension() === 1) return { id, polygon: [[tidy(center[0] - radii[0])], [tidy(center[0] + radii[0])]] };
  return { id, [key]: KINDS[key].fromAxes({ ...axes, center: onGlobe() ? coarsened(center) : center }) };
}

/**
 * @param {string} id
 * @param {Point[]} ring
 * @returns {Site}
 */
export function polygonSite(id, ring) {
  if (onNodes()) return covering(id, (node) => inRings(node, [ring]), ring[0]);
  return { id, polygon: ring.map((corner) => entry(corner)) };
}

/**
 * @param {string} id
 * @param {(point: Point) => boolean} covers
 * @param {Point} fallback
 */
function covering(id, covers, fallback) {
  const positions = nodesWhere(covers);
  return positions.length ? { id, positions } : pointSite(id, fallback);
}

/**
 * On the globe a site keeps its true size, however the chart stretches it.
 * @param {Site} site
 * @param {Point} shift On the chart.
 */
export function moved(site, shift) {
  if (onGlobe()) {
    const { place, locate } = chart();
    const there = movedTo(site, surface(), locate(plus(place(centreOf(site, surface())), shift)));
    return withEachCorner(there, (corner) => corner.map((degrees) => roundTo(degrees, FINEST_DEGREES)));
  }
  return withEachCorner(site, (corner) =>
    entry(plus(onNodes() ? nodePoints()[corner] : [corner[0], corner[1] ?? 0], shift), corner),
  );
}

/**
 * @param {Site} site
 * @param {number} ring
 * @param {(list: any[]) => any[]} change
 */
const withList = (site, ring, change) =>
  withCorners(
    site,
    cornersOf(site).map((list, index) => (index === ring ? change(list) : list)),
  );

/**
 * @param {Site} site
 * @param {number} ring
 * @param {number} corner
 * @param {Point} point
 */
export const cornerMoved = (site, ring, corner, point) =>
  withList(site, ring, (list) => list.with(corner, entry(point, list[corner])));

/**
 * @param {Site} site
 * @param {number} ring
 * @param {number} before
 * @param {Point} point
 */
export const cornerAdded = (site, ring, before, point) =>
  withList(site, ring, (list) => list.toSpliced(before, 0, entry(point, list[0])));

/**
 * The site itself if it has no corner to spare.
 * @param {Site} site
 * @param {number} ring
 * @param {number} corner
 */
export function cornerRemoved(site, ring, corner) {
  const fewest = kindOf(site).drawnAs === "rings" ? 3 : 1;
  return cornersOf(site)[ring].length > fewest ? withList(site, ring, (list) => list.toSpliced(corner, 1)) : site;
}
