// What lies under the pointer. Small marks win over large ones, so that everything stays reachable.

import { answerShown } from "./answer.js";
import { centreLines, chosenEdges } from "./answer-lines.js";
import { chart } from "./chart.js";
import { handlesOf, shapeInHand } from "./grips.js";
import { boxSize, clamped, shapes } from "./placed-sites.js";
import { distance, hull, inBox, nearest, nearestOnLine, nearestOnRings } from "./plane.js";
import { kindOf } from "./shapes/index.js";
import { served, ui } from "./state.js";
import { store } from "./store.js";
import { view } from "./view.js";

/**
 * @typedef {import("./types.js").Hit} Hit
 * @typedef {import("./types.js").Pointer} Pointer
 * @typedef {import("./types.js").Shape} Shape
 */

const DOT_PIXELS = 4;

/** @param {Pointer} pointer */
const reachOf = (pointer) => pointer.reach / view.camera.scale;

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
  const handles = (served.overlay?.handles ?? []).map(({ site, at }) => ({ site, at: chart().place(at) }));
  const found = nearestMark(pointer, handles, 2 * reachOf(pointer));
  return found && { kind: "handle", id: found.site };
}

/** @param {Pointer} pointer @returns {Hit | undefined} */
export const cornerAt = (pointer) => shapeInHand() && nearestMark(pointer, handlesOf(shapeInHand(), pointer.reach));

/**
 * @param {Shape} shape
 * @param {number[]} at
 * @param {number} reach
 */
function covers(shape, at, reach) {
  const area = shape.dots.length ? { ...shape, dots: [], rings: [hull(shape.dots)] } : shape;
  return distance(clamped(area, at), at) <= reach + 1e-3 / view.camera.scale;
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
  if (!shape?.oval || kindOf(shape.site).turns) return false;
  const [gap, reach, [radius]] = [distance(shape.centre, pointer.at), reachOf(pointer), shape.oval.radii];
  // A small disc is all body until it is selected.
  if (radius < 2 * reach && !ui.selected.has(shape.site.id)) return false;
  if (radius >= 2 * reach && shape.rings.length)
    return distance(nearestOnRings(pointer.at, shape.rings), pointer.at) <= reach;
  return Math.abs(gap - Math.max(radius, 1.5 * reach)) <= reach && gap > Math.max(0.7 * radius, reach);
}

/** @param {Pointer} pointer @returns {Hit | undefined} */
export function edgeAt(pointer) {
  const { forced, forbidden } = store.scene;
  const others = answerShown() ? [served.rival, served.allowed?.pairs] : [];
  for (const edges of [chosenEdges(), ...[forced, forbidden, ...others].map(centreLines)]) {
    const found = nearestMark(
      pointer,
      edges.flatMap(({ ends, pieces }) => pieces.map((line) => ({ ends, at: nearestOnLine(pointer.at, line) }))),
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
