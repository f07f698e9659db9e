// The tools that make sites. In a matrix or network space they pick the nodes that they cover.

import { nearestNode, onNodes } from "./nodes.js";
import { boxCorners, boxOf, distance } from "./plane.js";
import { freeIds } from "./scene-edits.js";
import { shapes } from "./placed-sites.js";
import { cornersOf } from "./shapes/index.js";
import { cornerAdded, cornerRemoved, pointSite, polygonSite, put, setSite } from "./site-edits.js";
import { ui, update } from "./state.js";
import { store } from "./store.js";
import { snapped, toPixel } from "./view.js";

/**
 * @typedef {import("./types.js").Gesture} Gesture
 * @typedef {import("./types.js").Pointer} Pointer
 */

const freeId = () => freeIds(store.scene)[0];

/** @param {Pointer} pointer @param {number[] | undefined} point */
const touches = (pointer, point) => Boolean(point) && distance(toPixel(point), pointer.pixel) <= pointer.reach;

/** @param {Pointer} start @returns {Gesture} */
export function pointGesture(start) {
  const id = freeId();
  const place = (now) => put(pointSite(id, snapped(now.at)));
  return { move: place, click: () => place(start) };
}

/**
 * Clicks add corners; a drag with none yet makes a box.
 * @param {Pointer} start
 * @returns {Gesture}
 */
export function polygonGesture(start) {
  const addCorner = (now) => {
    const closes = touches(now, ui.draft[0]) || touches(now, ui.draft.at(-1));
    if (!closes) update({ draft: [...ui.draft, snapped(now.at)] });
    else if (ui.draft.length >= 3) finishDrawing();
  };
  if (ui.draft.length) return { click: () => addCorner(start), end: addCorner };
  const id = freeId();
  return {
    move(now) {
      const ring = boxCorners(boxOf([snapped(start.at), snapped(now.at)]));
      if (onNodes()) update({ sketch: { ring } });
      put(polygonSite(id, ring));
    },
    click: () => addCorner(start),
  };
}

/**
 * Clicks add points to one site; a click on its last point ends it.
 * @param {Pointer} start
 * @returns {Gesture}
 */
export function setGesture(start) {
  const add = (now) => {
    const shape = shapes().get(ui.growing);
    if (!shape) {
      update({ growing: freeId() });
      return put(setSite(ui.growing, snapped(now.at)));
    }
    const [entries] = cornersOf(shape.site);
    const again = onNodes()
      ? entries.indexOf(nearestNode(now.at))
      : shape.dots.findLastIndex((dot) => touches(now, dot));
    if (again === entries.length - 1) finishDrawing();
    else
      put(
        again < 0 ? cornerAdded(shape.site, 0, entries.length, snapped(now.at)) : cornerRemoved(shape.site, 0, again),
      );
  };
  return { click: () => add(start), end: add };
}

/** Ends the polygon, point set or pair in the making. A polygon is kept if it has three corners. */
export function finishDrawing() {
  if (ui.draft.length >= 3) put(polygonSite(freeId(), ui.draft));
  update({ draft: [], growing: null, pairStart: null });
}
