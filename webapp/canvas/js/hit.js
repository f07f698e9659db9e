// What lies under the pointer. Small marks win over large ones, so that everything stays reachable.

import { answerShown } from "./answer.js";
import { centreLines, chosenEdges } from "./answer-lines.js";
import { between, distance, hull, inBox, inRings, nearest, nearestOnLine, nearestOnRings } from "./plane.js";
import { boxSize, grips, shapes } from "./placed-sites.js";
import { served, ui } from "./state.js";
import { store } from "./store.js";
import { view } from "./view.js";

/**
 * @typedef {import("./types.js").Hit} Hit
 * @typedef {import("./types.js").Pointer} Pointer
 * @typedef {import("./types.js").Shape} Shape
 */

const DOT_PIXELS = 4;
const SHORTEST_SIDE_PIXELS = 36;
const MOST_GRIPS = 400;

/** @param {Pointer} pointer */
const reachOf = (pointer) => pointer.reach / view.camera.scale;

/**
 * The one selected site, whose corners and rim have handles.
 * @returns {Shape | undefined}
 */
export const shapeInHand = () => (ui.selected.size === 1 ? shapes().get([...ui.selected][0]) : undefined);

/**
 * A shape's corners, and the middles of its longer sides, where a corner can be added.
 * @param {Shape} shape
 */
export function handlesOf(shape) {
  if (grips(shape).flat().length > MOST_GRIPS) return [];
  const { id } = shape.site;
  const corners = grips(shape).flatMap((list, ring) =>
    list.map((at, corner) => ({ kind: "corner", id, ring, corner, at })),
  );
  const sides = shape.rings.flatMap((list, ring) =>
    list
      .map((at, corner) => ({ kind: "side", id, ring, corner, at: between(list.at(corner - 1), at) }))
      .filter(({ at, corner }) => 2 * distance(at, list[corner]) * view.camera.scale > SHORTEST_SIDE_PIXELS),
  );
  return [...corners, ...sides];
}

/**
 * @template {{at: number[]}} T
 * @param {Pointer} pointer
 * @param {T[]} marks
 * @param {number} reach
 * @returns {T | undefined}
 */
function nearestMark(pointer, marks, reach = reachOf(pointer)) {
  const gap = (mark) => distance(mark.at, pointer.at);
  return marks.filter((mark) => gap(mark) <= reach).sort((a, b) => gap(a) - gap(b))[0];
}

/** @param {Pointer} pointer @returns {Hit | undefined} */
export function overlayHandleAt(pointer) {
  const found = nearestMark(pointer, served.overlay?.handles ?? [], 2 * reachOf(pointer));
  return found && { kind: "handle", id: found.site };
}

/** @param {Pointer} pointer @returns {Hit | undefined} */
export const cornerAt = (pointer) => shapeInHand() && nearestMark(pointer, handlesOf(shapeInHand()));

/**
 * @param {Shape} shape
 * @param {number[]} at
 * @param {number} reach
 */
function covers(shape, at, reach) {
  if (shape.radius !== null) return distance(shape.centre, at) <= shape.radius + reach;
  const rings = shape.rings.length ? shape.rings : [hull(shape.dots)];
  return inRings(at, rings) || distance(nearestOnRings(at, rings), at) <= reach;
}

/** @param {Pointer} pointer @returns {Hit | undefined} */
export function siteAt(pointer) {
  const reach = reachOf(pointer) + DOT_PIXELS / view.camera.scale;
  const near = [...shapes().values()].filter((shape) => inBox(pointer.at, shape.box, reach)).reverse();
  // Among coincident sites the selected one comes first, and then the one drawn last.
  near.sort((a, b) => ui.selected.has(b.site.id) - ui.selected.has(a.site.id));
  const dots = near.map((shape) => ({
    shape,
    at: nearest(pointer.at, shape.dots.length ? shape.dots : [shape.centre]),
  }));
  const smallest = (within) =>
    near.filter((shape) => covers(shape, pointer.at, within)).sort((a, b) => boxSize(a.box) - boxSize(b.box))[0];
  const shape = nearestMark(pointer, dots, reach)?.shape ?? smallest(0) ?? smallest(reachOf(pointer));
  return shape && { kind: "site", id: shape.site.id };
}

/** @param {Pointer} pointer @param {Shape | undefined} shape */
function onRim(pointer, shape) {
  if (!shape?.site.disc) return false;
  const [gap, reach] = [distance(shape.centre, pointer.at), reachOf(pointer)];
  // A small disc is all body until it is selected.
  if (shape.radius < 2 * reach && !ui.selected.has(shape.site.id)) return false;
  return Math.abs(gap - Math.max(shape.radius, 1.5 * reach)) <= reach && gap > Math.max(0.7 * shape.radius, reach);
}

/** @param {Pointer} pointer @returns {Hit | undefined} */
export function edgeAt(pointer) {
  const { forced, forbidden } = store.scene;
  const others = answerShown() ? [served.rival, served.allowed?.pairs] : [];
  for (const edges of [chosenEdges(), ...[forced, forbidden, ...others].map(centreLines)]) {
    const found = nearestMark(
      pointer,
      edges.map(({ ends, line }) => ({ ends, at: nearestOnLine(pointer.at, line) })),
    );
    if (found) return { kind: "edge", ends: found.ends };
  }
}

/**
 * What the Select tool would take hold of.
 * @param {Pointer} pointer
 * @returns {Hit | undefined}
 */
export function grabAt(pointer) {
  const site = siteAt(pointer);
  const shape = shapes().get(site?.id);
  const rim = ui.selected.size < 2 && [shapeInHand(), shape].find((candidate) => onRim(pointer, candidate));
  return cornerAt(pointer) ?? (rim ? { kind: "rim", id: rim.site.id } : (site ?? edgeAt(pointer)));
}
