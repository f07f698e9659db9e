// The marks that a panel has put on the canvas (see webapp/workspace/overlay.py).

import { aboutThisScene } from "./answer.js";
import { chart, outline, route } from "./chart.js";
import { caughtUp } from "./connection.js";
import { fill, svg, whenChanged } from "./dom.js";
import { circlePath, lens, piecesPath, pixel, ringPath } from "./paths.js";
import { middleOf } from "./plane.js";
import { served, ui } from "./state.js";
import { colour, markSize } from "./theme.js";

export const underlayLayer = svg("g", { class: "wr-overlay-lines", "data-role": "overlay-lines" });
const dots = svg("g", { class: "wr-overlay-dots", "data-role": "overlay-dots" });
const handles = svg("g", { class: "wr-overlay-handles" });
const labels = svg("g", { class: "wr-overlay-labels" });
export const overlayLayer = svg("g", {}, dots, handles, labels);

const overlay = () => (aboutThisScene() ? served.overlay : null);
const held = () => (ui.drag || !caughtUp() ? ui.heldHandle : (ui.heldHandle = null));

/** @param {any} line */
const lineAttributes = (line) => ({
  d: line.closed ? outline(line.points).map(ringPath).join("") : piecesPath(route(line.points)),
  style: `color:${colour(line.colour)}`,
  fill: line.closed ? "currentColor" : "none",
  opacity: line.opacity,
  "stroke-width": line.width * markSize(),
  "stroke-dasharray": line.dashed && `${7 * markSize()} ${(4 + line.width) * markSize()}`,
});

/** @param {any} dot */
const dotAttributes = (dot) => ({
  d: circlePath(chart().place(dot.at), dot.radius * markSize()),
  style: `color:${colour(dot.colour)}`,
  class: dot.hollow && "wr-hollow",
});

/**
 * @param {any} mark
 * @param {number[]} at
 * @param {number} below
 */
function labelAttributes(mark, at, below) {
  const [x, y] = pixel(at);
  return { x, y: y + below, text: mark.label, style: `color:${colour(mark.colour)}` };
}

export const paintOverlay = whenChanged(
  () => [overlay(), held(), chart(), lens.camera, markSize()],
  () => {
    const marks = overlay() ?? { lines: [], dots: [], handles: [] };
    const lines = marks.lines.filter((line) => line.points.length);
    fill(underlayLayer, "path", lines.map(lineAttributes));
    fill(dots, "path", marks.dots.filter((dot) => dot.radius).map(dotAttributes));
    const handle = ({ site, at }) => ({
      "data-role": "handle",
      "data-of": site,
      d: circlePath(chart().place(held()?.site === site ? held().at : at), 9 * markSize()),
    });
    fill(handles, "path", marks.handles.map(handle));
    fill(labels, "text", [
      ...lines.filter((line) => line.label).map((line) => labelAttributes(line, middleOf(route(line.points)), 0)),
      ...marks.dots
        .filter((dot) => dot.label)
        .map((dot) => labelAttributes(dot, chart().place(dot.at), dot.radius && (dot.radius + 10) * markSize())),
    ]);
  },
);
