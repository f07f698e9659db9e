// Making and changing one site from points of the picture, in the terms that the scene's space needs.

import { nearestNode, nodePoints, nodesWhere, onNodes } from "./nodes.js";
import { tidy } from "./numbers.js";
import { distance, inRings, plus } from "./plane.js";
import { cornerLists, dimension } from "./placed-sites.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./types.js").Site} Site
 */

/**
 * A node, or coordinates; those that the picture does not show are taken from `like`.
 * @param {Point} point
 * @param {any} [like]
 */
function entry(point, like) {
  if (onNodes()) return nearestNode(point);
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
 * @param {Point} center
 * @param {number} radius
 * @returns {Site}
 */
export function discSite(id, center, radius) {
  if (onNodes()) return covering(id, (node) => distance(node, center) <= radius, center);
  if (dimension() === 1) return { id, polygon: [[tidy(center[0] - radius)], [tidy(center[0] + radius)]] };
  return { id, disc: { center, radius } };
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
 * The inverse of `cornerLists`.
 * @param {Site} site
 * @param {any[][]} lists
 * @returns {Site}
 */
function withLists(site, lists) {
  const { id } = site;
  if (site.disc) return { id, disc: { ...site.disc, center: lists[0][0] } };
  if (site.point) return lists[0].length > 1 ? { id, points: lists[0] } : { id, point: lists[0][0] };
  if (site.positions) return { id, positions: [...new Set(lists[0])] };
  if (!site.multipolygon) return { id, [site.polygon ? "polygon" : "points"]: lists[0] };
  let next = 0;
  return { id, multipolygon: site.multipolygon.map((part) => part.map(() => lists[next++])) };
}

/** @param {Site} site @param {Point} shift */
export function moved(site, shift) {
  const shifted = (corner) =>
    entry(plus(site.positions ? nodePoints()[corner] : [corner[0], corner[1] ?? 0], shift), corner);
  return withLists(
    site,
    cornerLists(site).map((list) => list.map(shifted)),
  );
}

/**
 * @param {Site} site
 * @param {number} ring
 * @param {(list: any[]) => any[]} change
 */
const withList = (site, ring, change) =>
  withLists(
    site,
    cornerLists(site).map((list, index) => (index === ring ? change(list) : list)),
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
  const fewest = site.polygon || site.multipolygon ? 3 : 1;
  return cornerLists(site)[ring].length > fewest ? withList(site, ring, (list) => list.toSpliced(corner, 1)) : site;
}
