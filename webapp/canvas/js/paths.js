// Plane coordinates as SVG path data, in pixels: browsers draw in single precision, too coarse for map coordinates.

import { curvePoints } from "./shapes/ellipse.js";
import { redraw } from "./state.js";
import { PLANE } from "./surfaces.js";
import { toPixel, view } from "./view.js";

/** @typedef {import("./types.js").Point} Point */

const SETTLE_MS = 140;
let seen = view.camera;
let settling = null;

/** The camera that paths are made for. On a heavy scene it lags, and a transform makes up the difference. */
export const lens = { camera: view.camera };

/**
 * Returns the transform from what is painted to what should be seen.
 * @param {boolean} heavy
 */
export function followCamera(heavy) {
  const now = view.camera;
  if (seen !== now && heavy) {
    clearTimeout(settling);
    settling = setTimeout(() => {
      lens.camera = view.camera;
      redraw();
    }, SETTLE_MS);
  }
  seen = now;
  if (!heavy) lens.camera = now;
  if (lens.camera === now) return null;
  return `translate(${toPixel([lens.camera.x, lens.camera.y])}) scale(${now.scale / lens.camera.scale})`;
}

/** @param {number} value */
const short = (value) => Math.round(value * 10) / 10;

/** @param {Point} point */
export const pixel = (point) => toPixel(point, lens.camera).map(short);

/** @param {Point[]} points */
export const linePath = (points) => (points.length ? `M${points.map(pixel).join("L")}` : "");

/** @param {Point[][]} pieces */
export const piecesPath = (pieces) => pieces.map(linePath).join("");

/** @param {Point[]} ring */
export const ringPath = (ring) => `${linePath(ring)}Z`;

/** @param {Point} point @param {number} pixels The radius. */
export function circlePath(point, pixels) {
  const [[x, y], radius] = [pixel(point), short(pixels)];
  const half = `a${radius},${radius} 0 1 0 `;
  return `M${short(x - radius)},${y}${half}${2 * radius},0${half}${-2 * radius},0Z`;
}

/** @param {import("./shapes/kind.js").Axes} oval */
export function ovalPath({ center, radii, angle }) {
  const [a, b] = radii.map((radius) => radius * lens.camera.scale);
  if (a === b) return circlePath(center, a);
  // Quarters, since a half that is turned is thrown far off by the rounding of its ends.
  const [first, ...others] = curvePoints({ center, radii, angle }, PLANE, 4).map((end) => toPixel(end, lens.camera));
  const quarter = (end) => `A${a.toFixed(2)},${b.toFixed(2)} ${-angle} 0 0 ${end.map((value) => value.toFixed(2))}`;
  return `M${first.map((value) => value.toFixed(2))}${[...others, first].map(quarter).join("")}Z`;
}

/** @param {Point} point @param {number} half Half the side, in pixels. */
export function squarePath(point, half) {
  const [x, y] = pixel(point);
  return `M${x - half},${y - half}h${2 * half}v${2 * half}h${-2 * half}Z`;
}

/** @param {Point} point @param {number} half */
export function diamondPath(point, half) {
  const [x, y] = pixel(point);
  return `M${x},${y - half}l${half},${half} ${-half},${half} ${-half},${-half}Z`;
}

/** @param {Point} point @param {number} half */
export function crossPath(point, half) {
  const [x, y] = pixel(point);
  return `M${x - half},${y - half}l${2 * half},${2 * half}m0,${-2 * half}l${-2 * half},${2 * half}`;
}
