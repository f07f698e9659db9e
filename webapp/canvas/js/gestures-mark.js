// The tools that act on what is already there: pairs, roles, erasing, panning, and an overlay's handles.

import { chart } from "./chart.js";
import { tell } from "./connection.js";
import { removeCorner } from "./gestures-select.js";
import { cornerAt, edgeAt, siteAt } from "./hit.js";
import { between, distance } from "./plane.js";
import { withForcing, withoutSites, withRole } from "./scene-edits.js";
import { clamped, shapes } from "./placed-sites.js";
import { served, ui, update } from "./state.js";
import { edit, store } from "./store.js";
import { aim } from "./view.js";

/**
 * @typedef {import("./types.js").Gesture} Gesture
 * @typedef {import("./types.js").Pointer} Pointer
 */

/** @param {Pointer} start @returns {Gesture} */
export const panGesture = (start) => ({ move: (now) => aim(start.at, now.pixel) });

/**
 * Only the server knows what the edge rule allows, so it makes the edit.
 * @param {string[]} ends
 */
function join(ends) {
  update({ pairStart: null });
  if (served.overlay?.pairs) tell("overlay", { name: "pair", values: ends });
  else tell("pair", { ends });
}

/**
 * Two clicks, a drag from site to site, or one click on an edge.
 * @param {Pointer} start
 * @returns {Gesture}
 */
export function pairGesture(start) {
  const id = siteAt(start)?.id;
  const earlier = ui.pairStart;
  return {
    move: () => update({ pairStart: id ?? null }),
    end(now) {
      const other = siteAt(now)?.id;
      if (id && other && other !== id) join([id, other]);
      else update({ pairStart: null });
    },
    click() {
      const ends = id ? earlier && earlier !== id && [earlier, id] : !earlier && edgeAt(start)?.ends;
      if (ends) join(ends);
      else update({ pairStart: id && id !== earlier ? id : null });
    },
  };
}

/** @param {string} key @returns {(start: Pointer) => Gesture} */
export const roleGesture = (key) => (start) => ({
  click() {
    const hit = siteAt(start);
    if (hit) edit(withRole(store.scene, key, [hit.id]));
  },
});

/** @param {Pointer} start @returns {Gesture} */
export function eraseGesture(start) {
  let last = start;
  const sweepTo = (now) => {
    const steps = Math.ceil(distance(last.pixel, now.pixel) / now.reach) || 1;
    const passed = Array.from({ length: steps + 1 }, (_, step) =>
      siteAt({ ...now, at: between(last.at, now.at, step / steps) }),
    );
    edit(withoutSites(store.scene, new Set(passed.map((hit) => hit?.id))), ui.drag);
    last = now;
  };
  return {
    move: sweepTo,
    click() {
      const hit = eraseTarget(start);
      if (hit?.kind === "corner") removeCorner(hit);
      else if (hit?.kind === "edge") edit(withForcing(store.scene, "forbidden", hit.ends));
      else sweepTo(start);
    },
  };
}

/** @param {Pointer} pointer */
export function eraseTarget(pointer) {
  const corner = cornerAt(pointer);
  return corner?.kind === "corner" ? corner : (siteAt(pointer) ?? edgeAt(pointer));
}

/**
 * Drags an overlay's handle within its site's region.
 * @param {string} id
 * @param {Pointer} start
 * @returns {Gesture}
 */
export function handleGesture(id, start) {
  const move = (now) => {
    if (!shapes().has(id)) return;
    const at = chart().locate(clamped(shapes().get(id), now.at));
    update({ heldHandle: { site: id, at } });
    tell("overlay", { name: `handle:${id}`, values: [at] }, true);
  };
  return { move, click: () => move(start) };
}
