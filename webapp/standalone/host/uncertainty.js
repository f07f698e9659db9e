// @ts-check
// The slider that grows and shrinks every region. Each site remembers its drawn shape, so that 0 loses nothing.

import { sync } from "../../canvas/js/connection.js";
import { html, set } from "../../canvas/js/dom.js";
import { axesOf, centreOf, cornersOf, scaled, withCorners } from "../../canvas/js/shapes/index.js";
import { ui, update } from "../../canvas/js/state.js";
import { store } from "../../canvas/js/store.js";
import { surfaceOf } from "../../canvas/js/surfaces.js";
import { onNodes } from "../engine/spaces.js";

/**
 * @typedef {import("../../canvas/js/shapes/index.js").Site} Site
 * @typedef {import("../../canvas/js/surfaces.js").Surface} Surface
 */

/** @param {Site} site */
const shrunkToPoint = (site) =>
  !axesOf(site)?.radii.some(Boolean) && new Set(cornersOf(site).flat().map(String)).size === 1;

/** @param {Site} site @param {number[]} centre @param {Surface} surface */
function movedTo(site, centre, surface) {
  const from = centreOf(site, surface);
  const lists = cornersOf(site).map((list) =>
    list.map((corner) => surface.reached(centre, surface.offset(from, corner))),
  );
  return withCorners(site, lists);
}

/** @param {{edit: (changes: object) => void}} editor */
export function uncertaintySlider(editor) {
  /** @type {WeakMap<object, number>} The factor of each list of sites, so that Undo moves the slider too. */
  const factors = new WeakMap();
  /** @type {WeakMap<Site, Site>} */
  const drawn = new WeakMap();
  /** @type {Map<string, Site>} */
  const lastDrawn = new Map();
  let [factor, origin] = [1, {}];

  /** @param {Site} site @param {Surface} surface */
  function asDrawn(site, surface) {
    const last = lastDrawn.get(site.id);
    if (factor) return drawn.get(site) ?? (factor === 1 ? site : scaled(site, surface, 1 / factor));
    return drawn.get(site) ?? (last && shrunkToPoint(site) ? movedTo(last, centreOf(site, surface), surface) : site);
  }

  function rescale() {
    const [surface, wanted] = [surfaceOf(store.scene), slider.valueAsNumber / 100];
    const sites = store.scene.sites.map((site) => {
      const shape = asDrawn(site, surface);
      const shown = wanted === 1 || shape.point ? shape : scaled(shape, surface, wanted);
      drawn.set(shown, shape);
      lastDrawn.set(site.id, shape);
      return shown;
    });
    factor = wanted;
    // One pull of the slider is one drag, and so one step to undo.
    if (!ui.drag) update({ drag: /** @type {any} */ ({}) });
    editor.edit({ sites });
  }

  const slider = /** @type {HTMLInputElement} */ (
    html("input", { type: "range", min: 0, max: 200, step: 5, oninput: rescale })
  );
  for (const type of ["change", "pointerup", "pointercancel", "blur"])
    slider.addEventListener(type, () => ui.drag && release());
  const readOut = html("span", { class: "wr-live-share", "aria-hidden": "true" });
  const element = html("label", { class: "wr-live-slider" }, html("span", { text: "Uncertainty" }), slider, readOut);

  function release() {
    update({ drag: null });
    sync();
  }

  function paint() {
    const { sites } = store.scene;
    factor = factors.get(sites) ?? (origin === store.now.origin ? factor : 1);
    origin = store.now.origin;
    factors.set(sites, factor);
    slider.value = String(Math.round(100 * factor));
    set(readOut, { text: `${slider.value}%` });
    set(element, { hidden: onNodes(store.scene) });
  }
  return { element, paint };
}
