// @ts-check
// An area of one or more parts, each an outline followed by its holes.

import { centroid } from "../centroid.js";
import { boxMiddle, fromEqualArea, toEqualArea } from "../sphere.js";
import { PLANE } from "../surfaces.js";
import { extremes } from "./points.js";

/** @typedef {import("./kind.js").Point[][][]} Parts */

/** @param {Parts} parts */
const outlineCorners = (parts) => parts.flatMap(([outline]) => outline);

/** @param {Parts} parts */
const planeCentre = (parts) =>
  (parts[0][0][0].length === 2 && centroid(parts)) || PLANE.mean(extremes(outlineCorners(parts), PLANE));

/** @type {import("./kind.js").Kind<Parts>} */
export const multipolygon = {
  drawnAs: "rings",
  corners: (parts) => parts.flat(),
  withCorners(parts, lists) {
    let next = 0;
    return parts.map((part) => part.map(() => lists[next++]));
  },
  centre(parts, surface) {
    if (surface === PLANE) return planeCentre(parts);
    const middle = boxMiddle(outlineCorners(parts));
    const laidFlat = parts.map((part) => part.map((ring) => ring.map((corner) => toEqualArea(middle, corner))));
    return fromEqualArea(middle, planeCentre(laidFlat));
  },
  positions: (parts, surface) => extremes(outlineCorners(parts), surface),
  inWords: (parts, say) => `in a polygon of ${say.counted(parts.flat(2).length, "corner")}`,
};
