// What is being edited: handles, the unfinished polygon or pair, and a drag's outline.

import { fill, set, svg } from "./dom.js";
import { handlesOf, shapeInHand } from "./hit.js";
import { circlePath, lens, linePath, ringPath, squarePath } from "./paths.js";
import { shapes } from "./placed-sites.js";
import { locked, ui } from "./state.js";

const outline = svg("path", { class: "wr-sketch" });
const thread = svg("path", { class: "wr-thread" });
const handles = svg("g", { class: "wr-handles" });
export const handleLayer = svg("g", {}, outline, thread, handles);

/** @param {number} size Half a handle's width. */
function handleMarks(size) {
  const marks = ui.draft.map((corner) => ({ "data-role": "draft", d: squarePath(corner, size) }));
  const shape = !locked() && shapeInHand();
  if (!shape) return marks;
  if (shape.radius !== null) {
    const reach = Math.max(shape.radius, (2.5 * size) / lens.camera.scale) / Math.SQRT2;
    marks.push({ "data-role": "rim", d: squarePath([shape.centre[0] + reach, shape.centre[1] - reach], size) });
  }
  const mark = ({ kind, at }) => ({
    "data-role": kind,
    d: kind === "corner" ? squarePath(at, size) : circlePath(at, size - 0.5),
  });
  return [...marks, ...handlesOf(shape).map(mark)];
}

export function paintHandles() {
  const { sketch, pointer } = ui;
  const ring = ui.draft.length ? [...ui.draft, ...(pointer ? [pointer.at] : [])] : sketch?.ring;
  const disc = sketch?.disc && circlePath(sketch.disc.centre, sketch.disc.radius * lens.camera.scale);
  set(outline, { d: ring ? ringPath(ring) : (disc ?? "") });
  const from = shapes().get(ui.pairStart)?.centre;
  set(thread, { d: linePath(sketch?.line ?? (from && pointer ? [from, pointer.at] : [])) });
  fill(handles, "path", handleMarks(pointer?.reach > 10 ? 8 : 4));
}
