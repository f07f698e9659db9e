// The tools that make sites. In a matrix or network space they pick the nodes that they cover.

import { put, radiusTo } from "./gestures-select.js";
import { nearestNode, onNodes } from "./nodes.js";
import { roundTo } from "./numbers.js";
import { boxCorners, boxOf, distance } from "./plane.js";
import { freeIds } from "./scene-edits.js";
import { cornerLists, shapes } from "./placed-sites.js";
import { cornerAdded, cornerRemoved, discSite, pointSite, polygonSite, setSite } from "./site-edits.js";
import { ui, update } from "./state.js";
import { store } from "./store.js";
import { pointerStep, snapped, toPixel, view } from "./view.js";

/**
 * @typedef {import("./types.js").Gesture} Gesture
 * @typedef {import("./types.js").Pointer} Pointer
 */

const CLICKED_DISC_PIXELS = 30;

const freeId = () => freeIds(store.scene)[0];

/** @param {Pointer} pointer @param {number[] | undefined} point */
const touches = (pointer, point) => Boolean(point) && distance(toPixel(point), pointer.pixel) <= pointer.reach;

/** @param {Pointer} start @returns {Gesture} */
export function pointGesture(start) {
  const id = freeId();
  const place = (now) => put(pointSite(id, snapped(now.at)));
  return { move: place, click: () => place(start) };
}

/** @param {Pointer} start @returns {Gesture} */
export function discGesture(start) {
  const [id, centre] = [freeId(), snapped(start.at)];
  return {
    move(now) {
      const radius = radiusTo(centre, now);
      if (onNodes()) update({ sketch: { ...ui.sketch, disc: { centre, radius } } });
      put(discSite(id, centre, radius));
    },
    click: () => put(discSite(id, centre, roundTo(CLICKED_DISC_PIXELS / view.camera.scale, pointerStep()))),
  };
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
    const [entries] = cornerLists(shape.site);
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
