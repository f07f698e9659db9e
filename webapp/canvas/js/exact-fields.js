// @ts-check
// Fields in which the selected site's centre, radii and angle are typed exactly.

import { onGlobe, surface } from "./chart.js";
import { html } from "./dom.js";
import { notify } from "./notices.js";
import { tidy } from "./numbers.js";
import { dimension } from "./placed-sites.js";
import { withSites } from "./scene-edits.js";
import { axesOf, centreOf, kindOf, movedTo, withAxes } from "./shapes/index.js";
import { edit, store } from "./store.js";

/**
 * @typedef {import("./types.js").Site} Site
 * @typedef {{label: string, value: number, least: number, most: number, change: (value: number) => Site}} Measure
 */

const LARGEST = 1e15;

/** @param {Site} site @returns {Measure[]} */
function measuresOf(site) {
  const [centre, axes, { turns }] = [centreOf(site, surface()), axesOf(site), kindOf(site)];
  /** @param {string} label @param {number} axis @param {number} most @returns {Measure} */
  const coordinate = (label, axis, most = LARGEST) => ({
    label,
    value: centre[axis],
    least: -most,
    most,
    change: (value) => movedTo(site, surface(), centre.with(axis, value)),
  });
  const place = onGlobe()
    ? [coordinate("Latitude", 1, 90), coordinate("Longitude", 0, 180)]
    : ["x", "y", "z"].slice(0, dimension()).map((label, axis) => coordinate(label, axis));
  if (!axes) return place;
  const unit = store.scene.unit ? ` (${store.scene.unit})` : "";
  const radii = (turns ? ["Radius", "Other radius"] : ["Radius"]).map((label, axis) => ({
    label: label + unit,
    value: axes.radii[axis],
    least: 0,
    most: Math.min(LARGEST, Math.floor(Math.PI * surface().radius)),
    /** @param {number} radius */
    change: (radius) => withAxes(site, { ...axes, radii: axes.radii.with(axis, radius) }),
  }));
  /** @param {number} angle */
  const change = (angle) => withAxes(site, { ...axes, angle });
  const angle = { label: "Angle (°)", value: axes.angle, least: -360, most: 360, change };
  return [...place, ...radii, ...(turns ? [angle] : [])];
}

/** @param {string} id */
function measuresNow(id) {
  const site = store.scene.sites.find((/** @type {Site} */ other) => other.id === id);
  return site ? measuresOf(site) : [];
}

/** @param {Measure} measure What is wrong with a value that does not fit it. */
function demand({ label, least, most }) {
  if (most < LARGEST) return `${label} must be a number from ${least} to ${most}.`;
  return `${label} must be a number${least === 0 ? ", 0 or more" : ""}.`;
}

/**
 * The fields of one site, and a function that brings them up to date.
 * @param {string} id
 */
export function exactFields(id) {
  /** @type {HTMLInputElement[]} */
  const inputs = [];
  /** @param {boolean} evenFocused */
  const refresh = (evenFocused = false) =>
    measuresNow(id).forEach(({ value }, index) => {
      if (inputs[index] && (evenFocused || !inputs[index].matches(":focus"))) inputs[index].value = String(tidy(value));
    });
  const labels = measuresNow(id).map(({ label }, index) => {
    const onchange = () => {
      const [measure, value] = [measuresNow(id)[index], inputs[index].valueAsNumber];
      if (!measure) return;
      if (value >= measure.least && value <= measure.most) edit(withSites(store.scene, [measure.change(value)]));
      else notify(demand(measure));
      refresh(true);
    };
    inputs.push(/** @type {HTMLInputElement} */ (html("input", { type: "number", step: "any", onchange })));
    return html("label", {}, label, inputs[index]);
  });
  refresh();
  return { labels, refresh };
}
