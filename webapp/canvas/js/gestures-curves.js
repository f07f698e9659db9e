// @ts-check
// Drawing, resizing and turning discs and ellipses.

import { chart, surface } from "./chart.js";
import { onNodes } from "./nodes.js";
import { lengthShown, roundTo, tidy } from "./numbers.js";
import { shapes } from "./placed-sites.js";
import { pixelLength, roundLength } from "./ruler.js";
import { freeIds } from "./scene-edits.js";
import { alongAxes } from "./shapes/ellipse.js";
import { axesOf, withAxes } from "./shapes/index.js";
import { curveSite, put } from "./site-edits.js";
import { DEGREE } from "./sphere.js";
import { select, ui, update } from "./state.js";
import { store } from "./store.js";
import { snapped } from "./view.js";

/**
 * @typedef {import("./types.js").Gesture} Gesture
 * @typedef {import("./types.js").Hit} Hit
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./types.js").Pointer} Pointer
 * @typedef {import("./types.js").Shape} Shape
 * @typedef {import("./shapes/kind.js").Axes} Axes
 */

const CLICKED_PIXELS = 30;
const COARSE_DEGREES = 15;

/**
 * The length and direction of the way from a point of the scene to the pointer.
 * @param {Point} center
 * @param {Pointer} now
 */
function reachTo(center, now) {
  const [east, north] = surface().offset(center, chart().locate(now.at));
  return {
    radius: roundLength(Math.hypot(east, north), chart().place(center)),
    angle: roundTo(Math.atan2(north, east) / DEGREE, now.shift || ui.snap ? COARSE_DEGREES : 1) + 0,
  };
}

/**
 * Says the curve's measures beside the pointer.
 * @param {Axes} axes
 * @param {boolean} turns
 * @param {Pointer} now
 */
function readOut(axes, turns, now) {
  const [a, b] = axes.radii.map((radius) => lengthShown(radius, store.scene.unit));
  const text = turns ? `radii ${a} and ${b}, at ${axes.angle}°` : `radius ${a}`;
  update({ sketch: { line: [chart().place(axes.center), now.at], text, oval: onNodes() && axes } });
}

/**
 * A press at the centre, and a drag to the end of the first radius. An ellipse starts half as wide as it is long.
 * @param {"disc" | "ellipse"} key
 * @returns {(start: Pointer) => Gesture}
 */
export const curveGesture = (key) => (start) => {
  const [[id], centre, turns] = [freeIds(store.scene), snapped(start.at), key === "ellipse"];
  const center = chart().locate(centre);
  /** @param {{radius: number, angle: number}} reach */
  const draw = ({ radius, angle }) => {
    const axes = { center, radii: [radius, tidy(turns ? radius / 2 : radius)], angle };
    put(curveSite(id, key, axes));
    return axes;
  };
  return {
    move: (now) => readOut(draw(reachTo(center, now)), turns, now),
    click: () => draw({ radius: roundLength(CLICKED_PIXELS * pixelLength(centre), centre), angle: 0 }),
  };
};

/**
 * @param {(axes: Axes, now: Pointer, hit: Hit) => Partial<Axes>} change
 * @returns {(start: Pointer, hit: Hit & {id: string}) => Gesture}
 */
const reshaping = (change) => (_, hit) => {
  const { site } = /** @type {Shape} */ (shapes().get(hit.id));
  const before = /** @type {Axes} */ (axesOf(site));
  select([hit.id]);
  return {
    move(now) {
      const axes = { ...before, ...change(before, now, hit) };
      put(withAxes(site, axes));
      readOut(axes, hit.kind !== "rim", now);
    },
  };
};

/** By the kind of handle that is dragged. */
export const RESHAPE = {
  rim: reshaping(({ center, radii }, now) => ({ radii: radii.map(() => reachTo(center, now).radius) })),
  turn: reshaping(({ center }, now) => ({ angle: reachTo(center, now).angle })),
  axis: reshaping((axes, now, { axis = 0 }) => {
    const along = alongAxes(axes, surface(), chart().locate(now.at))[axis];
    return { radii: axes.radii.with(axis, roundLength(Math.abs(along), chart().place(axes.center))) };
  }),
};
