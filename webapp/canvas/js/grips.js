// @ts-check
// The handles of the selected site: its corners, the middles of its sides, and an ellipse's axes and angle.

import { chart, joined, surface } from "./chart.js";
import { shapes } from "./placed-sites.js";
import { distance, middleOf, plus } from "./plane.js";
import { offAxes, turned } from "./shapes/ellipse.js";
import { axesOf, kindOf } from "./shapes/index.js";
import { ui } from "./state.js";
import { view } from "./view.js";

/**
 * @typedef {import("./types.js").Shape} Shape
 * @typedef {import("./types.js").Hit & {at: import("./types.js").Point}} Handle
 */

const SHORTEST_SIDE_PIXELS = 36;
const MOST_GRIPS = 400;

/** The one selected site, which has handles. */
export const shapeInHand = () => (ui.selected.size === 1 ? shapes().get([...ui.selected][0]) : undefined);

/**
 * The ends of the axes, held far enough out to leave the middle free, and beyond the first a handle that turns it.
 * @param {Shape} shape
 * @param {number} reach In the chart's units.
 * @returns {Handle[]}
 */
function axisHandles({ site, centre, oval }, reach) {
  const axes = axesOf(site);
  if (!axes || !oval || Math.max(...oval.radii) < reach) return [];
  /** @param {number} quarter @param {number} beyond */
  const end = (quarter, beyond = 0) => {
    const [axis, angle, least] = [quarter % 2, oval.angle + 90 * quarter, 2.4 * reach];
    const onCurve = chart().place(offAxes(axes, surface(), turned([axes.radii[axis], 0], 90 * quarter)));
    const held = oval.radii[axis] < least ? plus(centre, turned([least, 0], angle)) : onCurve;
    return plus(held, turned([beyond, 0], angle));
  };
  /** @type {Handle[]} */
  const ends = [0, 1, 2, 3].map((quarter) => ({ kind: "axis", id: site.id, axis: quarter % 2, at: end(quarter) }));
  return [...ends, { kind: "turn", id: site.id, at: end(0, 12 / view.camera.scale + 2 * reach) }];
}

/**
 * @param {Shape} shape
 * @param {number} reach How many pixels away the pointer can be and still hit a handle.
 * @returns {Handle[]}
 */
export function handlesOf(shape, reach) {
  const [{ id }, { turns, drawnAs }, { scale }] = [shape.site, kindOf(shape.site), view.camera];
  if (turns) return axisHandles(shape, reach / scale);
  if (shape.grips.flat().length > MOST_GRIPS) return [];
  return shape.grips.flatMap((list, ring) =>
    list.flatMap((at, corner) => {
      const before = list[(corner || list.length) - 1];
      /** @type {Handle[]} */
      const handles = [{ kind: "corner", id, ring, corner, at }];
      if (drawnAs === "rings" && distance(before, at) * scale > SHORTEST_SIDE_PIXELS)
        handles.push({ kind: "side", id, ring, corner, at: middleOf(joined([before, at])) });
      return handles;
    }),
  );
}
