// @ts-check
// Between pixels and the scene's lengths. On the globe a pixel's length depends on where it is.

import { chart, onGlobe, surface } from "./chart.js";
import { degreesShown, lengthShown, roundStep, roundTo } from "./numbers.js";
import { DEGREE } from "./sphere.js";
import { store } from "./store.js";
import { pointerStep, toPlane, view } from "./view.js";

/** @typedef {import("./types.js").Point} Point */

const SCALE_PIXELS = 50;
// In a view this many degrees high, the scale differs plainly between top and bottom.
const WIDE_DEGREES = 20;

export const viewMiddle = () => toPlane([view.width / 2, view.height / 2]);

/** @param {Point} at A point of the chart. */
export const pixelLength = (at = viewMiddle()) =>
  (onGlobe() ? (surface().radius * DEGREE) / chart().stretch(chart().locate(at)) : 1) / view.camera.scale;

/**
 * A length with no more digits than the pointer can mean there.
 * @param {number} length
 * @param {Point} at
 */
export const roundLength = (length, at) => roundTo(length, pointerStep(pixelLength(at)));

/** A round length, and how wide it is in the middle of the view. */
export function scaleBar() {
  const length = roundStep(SCALE_PIXELS * pixelLength());
  const varies = onGlobe() && view.height * pixelLength() > WIDE_DEGREES * DEGREE * surface().radius;
  const where = varies ? ` at ${degreesShown(Math.round(chart().locate(viewMiddle())[1]), "NS")}` : "";
  return { pixels: length / pixelLength(), text: lengthShown(length, store.scene.unit), where };
}
