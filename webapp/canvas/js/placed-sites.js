// Sites as they lie in the picture's plane, whatever their space and dimension.

import { whenChanged } from "./dom.js";
import { nodePoints, onNodes } from "./nodes.js";
import { between, boxOf, centroid, distance, inRings, mean, nearest, nearestOnRings } from "./plane.js";
import { served } from "./state.js";
import { store } from "./store.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./types.js").Shape} Shape
 * @typedef {import("./types.js").Site} Site
 */

const known = new WeakMap();

/**
 * A site's corners, points or nodes, as lists.
 * @param {Site} site
 * @returns {any[][]}
 */
export const cornerLists = (site) =>
  site.multipolygon?.flat() ?? [site.polygon ?? site.points ?? site.positions ?? [site.point ?? site.disc.center]];

export function dimension() {
  const [first] = store.scene.sites;
  return first && !first.positions ? cornerLists(first)[0][0].length : 2;
}

/** On a line, each site is drawn in a lane of its own, so that none hides another. */
const laneGap = () => (dimension() === 1 ? (served.frame?.laneGap ?? 0) : 0);

/**
 * @param {Site} site
 * @param {number} lane
 * @returns {Shape}
 */
function build(site, lane) {
  const place = site.positions ? (node) => nodePoints()[node] : ([x, y = lane]) => [x, y];
  const lists = cornerLists(site).map((list) => list.map(place));
  if (site.disc) {
    const [[x, y], radius] = [site.disc.center, site.disc.radius];
    return { site, centre: [x, y], radius, rings: [], dots: [], box: [x - radius, y - radius, x + radius, y + radius] };
  }
  const box = boxOf(lists.flat());
  if (!site.polygon && !site.multipolygon)
    return { site, centre: mean(lists[0]), radius: null, rings: [], dots: lists[0], box };
  const largest = lists.reduce((best, ring) => (boxSize(boxOf(ring)) > boxSize(boxOf(best)) ? ring : best));
  return { site, centre: centroid(largest), radius: null, rings: lists, dots: [], box };
}

/** @param {number[]} box */
export const boxSize = (box) => box[2] - box[0] + (box[3] - box[1]);

/** @param {Site[]} sites @returns {Map<string, Shape>} */
export function shapesOf(sites) {
  const [nodes, gap, found] = [nodePoints(), laneGap(), new Map()];
  if (onNodes() && !nodes.length) return found;
  sites.forEach((site, index) => {
    let entry = known.get(site);
    if (!entry || entry.nodes !== nodes || entry.lane !== -index * gap) {
      entry = { nodes, lane: -index * gap, shape: build(site, -index * gap) };
      known.set(site, entry);
    }
    found.set(site.id, entry.shape);
  });
  return found;
}

/**
 * The scene's shapes by id.
 * @type {() => Map<string, Shape>}
 */
export const shapes = whenChanged(
  () => [store.scene.sites, nodePoints(), laneGap()],
  () => shapesOf(store.scene.sites),
);

/**
 * The corners that can be dragged one by one.
 * @param {Shape} shape
 * @returns {Point[][]}
 */
export const grips = (shape) => (shape.rings.length ? shape.rings : shape.dots.length > 1 ? [shape.dots] : []);

/**
 * The point of a region that is nearest to `point`.
 * @param {Shape} shape
 * @param {Point} point
 */
export function clamped(shape, point) {
  if (shape.dots.length) return nearest(point, shape.dots);
  if (shape.rings.length) return inRings(point, shape.rings) ? point : nearestOnRings(point, shape.rings);
  return between(shape.centre, point, Math.min(1, shape.radius / (distance(shape.centre, point) || 1)));
}
