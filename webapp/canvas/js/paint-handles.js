// What is being edited: handles, the unfinished polygon or pair, and a drag's outline.

import { chart, joined, outline } from "./chart.js";
import { fill, set, svg } from "./dom.js";
import { handlesOf, shapeInHand } from "./grips.js";
import { circlePath, lens, ovalPath, piecesPath, ringPath, squarePath } from "./paths.js";
import { shapes } from "./placed-sites.js";
import { nearestOnRings } from "./plane.js";
import { kindOf } from "./shapes/index.js";
import { locked, ui } from "./state.js";

const sketched = svg("path", { class: "wr-sketch" });
const thread = svg("path", { class: "wr-thread" });
const handles = svg("g", { class: "wr-handles" });
export const handleLayer = svg("g", {}, sketched, thread, handles);

const MOUSE_REACH = 6;

/** @param {import("./types.js").Shape} shape @param {number} size */
function rimHandle({ centre, oval, rings }, size) {
  const reach = Math.max(oval.radii[0], (2.5 * size) / lens.camera.scale) / Math.SQRT2;
  const at = [centre[0] + reach, centre[1] - reach];
  return { kind: "rim", at: rings.length && reach * lens.camera.scale > 4 * size ? nearestOnRings(at, rings) : at };
}

export function paintHandles() {
  const { sketch, pointer, draft } = ui;
  const [reach, shape] = [pointer?.reach ?? MOUSE_REACH, !locked() && shapeInHand()];
  const size = pointer?.touch ? 8 : 4;
  const corners = [...draft, ...(pointer ? [pointer.at] : [])];
  const rings = draft.length ? outline(corners.map(chart().locate)) : sketch?.ring ? [sketch.ring] : [];
  set(sketched, { d: sketch?.oval ? ovalPath(sketch.oval) : rings.map(ringPath).join("") });

  const marks = [
    ...draft.map((at) => ({ kind: "draft", at })),
    ...(shape?.oval && !kindOf(shape.site).turns ? [rimHandle(shape, size)] : []),
    ...(shape ? handlesOf(shape, reach) : []),
  ];
  const mark = ({ kind, at }) => ({
    "data-role": kind,
    d: kind === "side" ? circlePath(at, size - 0.5) : kind === "turn" ? circlePath(at, size + 1) : squarePath(at, size),
  });
  fill(handles, "path", marks.map(mark));

  const [from, turn] = [shapes().get(ui.pairStart)?.centre, marks.find(({ kind }) => kind === "turn")];
  const line = sketch?.line ?? (from && pointer ? [from, pointer.at] : turn ? [shape.centre, turn.at] : []);
  set(thread, { d: piecesPath(joined(line)) });
}
