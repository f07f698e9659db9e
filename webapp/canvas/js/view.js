// Which part of the plane is shown. The plane's y points up and the screen's down.

import { nodePoints, onNodes } from "./nodes.js";
import { roundStep, roundTo } from "./numbers.js";
import { boxCorners, boxOf } from "./plane.js";
import { dimension, shapes } from "./placed-sites.js";
import { redraw, served, ui } from "./state.js";
import { store } from "./store.js";

/** @typedef {import("./types.js").Point} Point */

const MARGIN = 26;
const GRID_PIXELS = 24;

/** `camera` is the plane point at the top left and the pixels a unit. `inset` is what the bars cover. */
export const view = { camera: { x: 0, y: 0, scale: 1 }, width: 0, height: 0, inset: { top: 0, bottom: 0 } };
let fitted = { origin: null };
let steered = false;

/** @param {Point} point @param {typeof view.camera} camera */
export const toPixel = ([x, y], camera = view.camera) => [(x - camera.x) * camera.scale, (camera.y - y) * camera.scale];

/** @param {Point} pixel */
export const toPlane = ([x, y]) => [view.camera.x + x / view.camera.scale, view.camera.y - y / view.camera.scale];

export const gridStep = () => roundStep(GRID_PIXELS / view.camera.scale);

/** The finest change that the pointer makes: a grid step, or a round length of under a pixel. */
export const pointerStep = () => (ui.snap ? gridStep() : 10 ** Math.floor(Math.log10(1 / view.camera.scale)));

/** @param {Point} point */
export const snapped = (point) => point.map((value) => roundTo(value, pointerStep()));

/**
 * Shows a plane point at a pixel.
 * @param {Point} point
 * @param {Point} pixel
 * @param {number} scale
 */
export function aim(point, pixel, scale = view.camera.scale) {
  const bounded = Math.min(1e13, Math.max(1e-13, scale));
  view.camera = { x: point[0] - pixel[0] / bounded, y: point[1] + pixel[1] / bounded, scale: bounded };
  steered = true;
  redraw();
}

/** @param {number} factor @param {Point} pixel */
export const zoom = (factor, pixel = [view.width / 2, view.height / 2]) =>
  aim(toPlane(pixel), pixel, view.camera.scale * factor);

/** What an overlay of this scene wants kept in sight. */
const room = () => (served.basis?.origin === store.now.origin && served.overlay?.room) || [];

function contentBox() {
  const points = [...room(), ...nodePoints(), ...[...shapes().values()].flatMap((shape) => boxCorners(shape.box))];
  const picture = store.scene.background;
  if (picture) points.push(picture.origin, [picture.origin[0] + picture.width, picture.origin[1] + picture.height]);
  return points.length ? boxOf(points) : [0, 0, 100, 60];
}

export function fit() {
  const [left, bottom, right, top] = contentBox();
  const margin = ui.presenting ? 2 * MARGIN : MARGIN;
  const width = Math.max(50, view.width - 4 * margin);
  const height = Math.max(50, view.height - view.inset.top - view.inset.bottom - 2 * margin);
  const scale = Math.min(width / (right - left), height / (top - bottom));
  const middle = [view.width / 2, view.inset.top + margin + height / 2];
  aim([(left + right) / 2, (bottom + top) / 2], middle, Number.isFinite(scale) ? scale : 10);
  steered = false;
  const { origin, scene } = store.now;
  fitted = {
    origin,
    room: room().length,
    sites: scene.sites,
    picture: scene.background?.width,
    ...view,
    inset: view.inset,
  };
}

/** Fits a newly opened scene, and keeps a fitted one in sight when the window or the bars change size. */
export function keepFitted() {
  const { origin, scene } = store.now;
  const placed = served.basis?.origin === origin || !(dimension() === 1 || (onNodes() && !scene.space.nodes));
  if (!view.width || !placed || ui.drag) return;
  const resized = fitted.width !== view.width || fitted.height !== view.height || fitted.room !== room().length;
  // The picture must not shift under the pointer once editing has begun.
  const covered = fitted.sites === scene.sites && view.inset.bottom > fitted.inset.bottom + MARGIN;
  if (fitted.origin !== origin || fitted.picture !== scene.background?.width || (!steered && (resized || covered)))
    fit();
}
