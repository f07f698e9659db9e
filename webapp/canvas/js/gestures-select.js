// The Select tool: move sites, reshape them, and select by click or by box.

import { grabAt } from "./hit.js";
import { notify } from "./notices.js";
import { roundTo, shown } from "./numbers.js";
import { boxCorners, boxOf, distance, inBox, minus, plus } from "./plane.js";
import { withSites } from "./scene-edits.js";
import { selectedSites } from "./selection.js";
import { grips, shapes } from "./placed-sites.js";
import { cornerAdded, cornerMoved, cornerRemoved, moved } from "./site-edits.js";
import { select, ui, update } from "./state.js";
import { edit, store } from "./store.js";
import { pointerStep, snapped } from "./view.js";

/**
 * @typedef {import("./types.js").Gesture} Gesture
 * @typedef {import("./types.js").Hit} Hit
 * @typedef {import("./types.js").Pointer} Pointer
 */

/**
 * Puts sites into the scene as part of the drag under way.
 * @param {...import("./types.js").Site} sites
 */
export const put = (...sites) => edit(withSites(store.scene, sites), ui.drag);

/**
 * The radius that reaches the pointer, which is also read out beside it.
 * @param {number[]} centre
 * @param {Pointer} now
 */
export function radiusTo(centre, now) {
  const radius = roundTo(distance(centre, now.at), pointerStep());
  update({ sketch: { line: [centre, now.at], text: `radius ${shown(radius, store.scene.unit)}` } });
  return radius;
}

/** @param {Hit} hit */
export function removeCorner({ id, ring, corner }) {
  const { site } = shapes().get(id);
  const fewer = cornerRemoved(site, ring, corner);
  if (fewer === site) notify("A polygon needs at least three corners.");
  else put(fewer);
}

/**
 * @param {Pointer} start
 * @param {Hit} hit
 * @returns {Gesture}
 */
function moveSites(start, { id }) {
  const before = ui.selected;
  if (!before.has(id)) select(start.shift ? [...before, id] : [id]);
  const sites = selectedSites();
  const shape = shapes().get(id);
  const anchor = grips(shape)[0]?.[0] ?? shape.centre;
  return {
    move(now) {
      const shift = minus(now.at, start.at);
      const exact = ui.snap ? minus(snapped(plus(anchor, shift)), anchor) : snapped(shift);
      put(...sites.map((site) => moved(site, exact)));
    },
    click() {
      if (before.has(id)) select(start.shift ? [...before].filter((other) => other !== id) : [id]);
    },
  };
}

/**
 * @param {Pointer} start
 * @param {Hit} hit
 * @returns {Gesture}
 */
function resize(start, { id }) {
  const { center } = shapes().get(id).site.disc;
  select([id]);
  return { move: (now) => put({ id, disc: { center, radius: radiusTo(center, now) } }) };
}

/**
 * @param {Pointer} start
 * @param {Hit} hit
 * @returns {Gesture}
 */
function moveCorner(start, hit) {
  const { site } = shapes().get(hit.id);
  return {
    move: (now) => put(cornerMoved(site, hit.ring, hit.corner, snapped(now.at))),
    click: () => start.alt && removeCorner(hit),
  };
}

/**
 * @param {Pointer} start
 * @param {Hit} hit
 * @returns {Gesture}
 */
function addCorner(start, hit) {
  const { site } = shapes().get(hit.id);
  const add = (now) => put(cornerAdded(site, hit.ring, hit.corner, snapped(now.at)));
  return { move: add, click: () => add(start) };
}

/**
 * @param {Pointer} start
 * @param {Hit} [edge]
 * @returns {Gesture}
 */
function boxSelect(start, edge) {
  const kept = start.shift ? [...ui.selected] : [];
  return {
    move(now) {
      const box = boxOf([start.at, now.at]);
      const inside = [...shapes().values()].filter((shape) => inBox(shape.centre, box));
      select([...kept, ...inside.map((shape) => shape.site.id)]);
      update({ sketch: { ring: boxCorners(box) } });
    },
    click: () => update({ selected: new Set(edge ? [] : kept), selectedEdge: edge?.ends ?? null }),
  };
}

const BY_KIND = { site: moveSites, rim: resize, corner: moveCorner, side: addCorner };

/** @param {Pointer} start @returns {Gesture} */
export function selectGesture(start) {
  const hit = grabAt(start);
  return (BY_KIND[hit?.kind] ?? boxSelect)(start, hit);
}
