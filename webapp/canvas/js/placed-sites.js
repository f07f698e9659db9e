// The open scene's sites as they lie on the chart, whatever their space and dimension.

import { chart, surface } from "./chart.js";
import { whenChanged } from "./dom.js";
import { nodePoints, onNodes } from "./nodes.js";
import { placed, ringsOf } from "./placing.js";
import { between, distance, inRings, nearest, nearestOnRings } from "./plane.js";
import { cornersOf } from "./shapes/index.js";
import { served } from "./state.js";
import { store } from "./store.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./types.js").Shape} Shape
 * @typedef {import("./types.js").Site} Site
 */

const known = new WeakMap();

export function dimension() {
  const [first] = store.scene.sites;
  return first && !onNodes() ? cornersOf(first)[0][0].length : 2;
}

/** On a line, each site is drawn in a lane of its own, so that none hides another. */
const laneGap = () => (dimension() === 1 ? (served.frame?.laneGap ?? 0) : 0);

const ground = whenChanged(
  () => [chart(), surface(), nodePoints()],
  () => ({ chart: chart(), surface: surface(), nodes: nodePoints() }),
);

/** @param {number[]} box */
export const boxSize = (box) => box[2] - box[0] + (box[3] - box[1]);

/** @param {Site[]} sites @returns {Map<string, Shape>} */
export function shapesOf(sites) {
  const [now, gap, found] = [ground(), laneGap(), new Map()];
  if (onNodes() && !now.nodes.length) return found;
  sites.forEach((site, index) => {
    let entry = known.get(site);
    if (entry?.ground !== now || entry.lane !== -index * gap) {
      entry = { ground: now, lane: -index * gap, shape: placed(site, now, -index * gap) };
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
  () => [store.scene.sites, ground(), laneGap()],
  () => shapesOf(store.scene.sites),
);

/**
 * The point of a region that is nearest to `point`.
 * @param {Shape} shape
 * @param {Point} point
 */
export function clamped(shape, point) {
  const { centre, dots, oval } = shape;
  if (dots.length) return nearest(point, dots);
  if (!shape.rings.length && oval.radii[0] === oval.radii[1])
    return between(centre, point, Math.min(1, oval.radii[0] / (distance(centre, point) || 1)));
  const rings = ringsOf(shape);
  return inRings(point, rings) ? point : nearestOnRings(point, rings);
}
