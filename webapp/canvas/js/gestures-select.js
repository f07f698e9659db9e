// The Select tool: move sites, reshape them, and select by click or by box.

import { RESHAPE } from "./gestures-curves.js";
import { grabAt } from "./hit.js";
import { notify } from "./notices.js";
import { boxCorners, boxOf, inBox, minus, plus } from "./plane.js";
import { selectedSites } from "./selection.js";
import { shapes } from "./placed-sites.js";
import { cornerAdded, cornerMoved, cornerRemoved, moved, put } from "./site-edits.js";
import { select, ui, update } from "./state.js";
import { snapped } from "./view.js";

/**
 * @typedef {import("./types.js").Gesture} Gesture
 * @typedef {import("./types.js").Hit} Hit
 * @typedef {import("./types.js").Pointer} Pointer
 */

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
  const anchor = shape.grips[0]?.[0] ?? shape.centre;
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

const BY_KIND = { site: moveSites, corner: moveCorner, side: addCorner, ...RESHAPE };

/** @param {Pointer} start @returns {Gesture} */
export function selectGesture(start) {
  const hit = grabAt(start);
  return (BY_KIND[hit?.kind] ?? boxSelect)(start, hit);
}
