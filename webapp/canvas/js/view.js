// Which part of the plane is shown. The plane's y points up and the screen's down.

import { chart, chooseChart, joined, onGlobe } from "./chart.js";
import { nodePoints, onNodes } from "./nodes.js";
import { roundStep, roundTo } from "./numbers.js";
import { boxCorners, boxOf } from "./plane.js";
import { dimension, shapes } from "./placed-sites.js";
import { redraw, served, ui } from "./state.js";
import { store } from "./store.js";

/** @typedef {import("./types.js").Point} Point */

const MARGIN = 26;
const GRID_PIXELS = 24;
const MAP_CREDIT_PIXELS = 18;
// An empty map shows the inhabited world, and a lone point its country.
const WORLD = [-170, -60, 180, 105];
const LONE_POINT_SCALE = 60;
const SMALLEST_MAP_SCALE = 0.15;

/** `camera` is the plane point at the top left and the pixels a unit. `inset` is what the bars cover. */
export const view = {
  camera: { x: 0, y: 0, scale: 1 },
  width: 0,
  height: 0,
  inset: { top: 0, bottom: 0, left: 0, right: 0 },
};
let fitted = { origin: null, inset: view.inset };
let steered = false;
let pressedIn = null;

/** From the first press on, the picture keeps still while the bars around it change. */
export function holdStill() {
  pressedIn = store.now.origin;
}

/** @param {Point} point @param {typeof view.camera} camera */
export const toPixel = ([x, y], camera = view.camera) => [(x - camera.x) * camera.scale, (camera.y - y) * camera.scale];

/** @param {Point} pixel */
export const toPlane = ([x, y]) => [view.camera.x + x / view.camera.scale, view.camera.y - y / view.camera.scale];

export const gridStep = () => roundStep(GRID_PIXELS / view.camera.scale);

/**
 * The finest change that the pointer makes: a grid step, or a round length of under a pixel.
 * @param {number} pixel A pixel's length.
 */
export const pointerStep = (pixel = 1 / view.camera.scale) =>
  ui.snap ? roundStep(GRID_PIXELS * pixel) : 10 ** Math.floor(Math.log10(pixel));

/** @param {Point} point */
export const snapped = (point) => point.map((value) => roundTo(value, pointerStep()));

/**
 * Shows a plane point at a pixel.
 * @param {Point} point
 * @param {Point} pixel
 * @param {number} scale
 */
export function aim(point, pixel, scale = view.camera.scale) {
  const [least, most] = onGlobe() ? [SMALLEST_MAP_SCALE, 1e7] : [1e-13, 1e13];
  const bounded = Math.min(most, Math.max(least, scale));
  view.camera = { x: point[0] - pixel[0] / bounded, y: point[1] + pixel[1] / bounded, scale: bounded };
  steered = true;
  redraw();
}

/** @param {number} factor @param {Point} pixel */
export const zoom = (factor, pixel = [view.width / 2, view.height / 2]) =>
  aim(toPlane(pixel), pixel, view.camera.scale * factor);

/** What an overlay of this scene wants kept in sight. */
const room = () => (served.basis?.origin === store.now.origin && served.overlay?.room) || [];

/** On the globe the answer's edges may bow far beyond their sites. */
function arcs() {
  if (!onGlobe() || served.basis?.origin !== store.now.origin) return [];
  const centres = (served.answer?.edges ?? []).map((edge) => edge.slice(0, 2).map((id) => shapes().get(id)?.centre));
  return centres.flatMap((ends) => (ends.every(Boolean) ? joined(ends).flat() : []));
}

function contentBox() {
  const marks = [...room()];
  const picture = store.scene.background;
  if (picture) marks.push(picture.origin, [picture.origin[0] + picture.width, picture.origin[1] + picture.height]);
  const sites = [...shapes().values()].flatMap((shape) => boxCorners(shape.box));
  const points = [...marks.map(chart().place), ...nodePoints(), ...sites, ...arcs()];
  return points.length ? boxOf(points) : onGlobe() ? WORLD : [0, 0, 100, 60];
}

export function fit() {
  chooseChart();
  const [left, bottom, right, top] = contentBox();
  const inset = { left: 0, right: 0, ...view.inset };
  if (onGlobe() || store.scene.projection) inset.bottom += MAP_CREDIT_PIXELS;
  const free = [view.width - inset.left - inset.right, view.height - inset.top - inset.bottom];
  // Names stand to the right of their sites, so the sides need more room. A phone has little to spare.
  const margin = Math.min(ui.presenting ? 2 * MARGIN : MARGIN, 0.03 * free[0], 0.06 * free[1]);
  const [width, height] = [Math.max(50, free[0] - 4 * margin), Math.max(50, free[1] - 2 * margin)];
  const scale = Math.min(width / (right - left), height / (top - bottom));
  const middle = [inset.left + free[0] / 2, inset.top + margin + height / 2];
  const lone = onGlobe() ? LONE_POINT_SCALE : 10;
  aim([(left + right) / 2, (bottom + top) / 2], middle, Number.isFinite(scale) ? scale : lone);
  steered = false;
  const { origin, scene } = store.now;
  fitted = {
    origin,
    room: room().length,
    sites: scene.sites,
    answered: served.basis?.origin === origin,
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
  const untouched = fitted.sites === scene.sites && pressedIn !== origin;
  const grown = (side) => view.inset[side] > fitted.inset[side] + MARGIN / 2;
  const covered = untouched && (grown("bottom") || (!ui.selected.size && ["top", "left", "right"].some(grown)));
  const bowed = untouched && onGlobe() && !fitted.answered && served.basis?.origin === origin;
  const outgrown = resized || covered || bowed;
  if (fitted.origin !== origin || fitted.picture !== scene.background?.width || (!steered && outgrown)) fit();
}
