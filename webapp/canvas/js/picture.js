// The SVG drawing: its layers from the bottom up, and the order in which they are painted.

import { upToDate } from "./answer.js";
import { advanceGlide } from "./answer-lines.js";
import { rollChart } from "./chart.js";
import { set, svg } from "./dom.js";
import { nodePoints } from "./nodes.js";
import { counted } from "./numbers.js";
import { answerLayer, answerPainters, worstLayer } from "./paint-answer.js";
import { gridLayer, groundLayer, groundPainters } from "./paint-ground.js";
import { handleLayer, paintHandles } from "./paint-handles.js";
import { labelLayer, labelPainters, roleLayer } from "./paint-labels.js";
import { mapCredit, mapLayer, paintMap } from "./paint-map.js";
import { overlayLayer, paintOverlay, underlayLayer } from "./paint-overlay.js";
import { paintSites, siteLayer } from "./paint-sites.js";
import { followCamera, lens } from "./paths.js";
import { served, ui } from "./state.js";
import { store } from "./store.js";
import { markSize } from "./theme.js";
import { activeTool, TOOLS } from "./tools.js";
import { view } from "./view.js";

const HEAVY = 800;
const CURSORS = {
  site: "move",
  rim: "nwse-resize",
  axis: "crosshair",
  turn: "grab",
  corner: "crosshair",
  side: "copy",
  edge: "pointer",
  handle: "grab",
};

const world = svg(
  "g",
  // If the marks inherited the canvas's cursor, each change of it would restyle them all.
  { cursor: "default" },
  groundLayer,
  siteLayer,
  roleLayer,
  underlayLayer,
  answerLayer,
  labelLayer,
  worstLayer,
  overlayLayer,
  handleLayer,
);
const under = svg("g", {}, mapLayer);
export const canvas = svg("svg", { "data-role": "canvas", tabindex: 0, role: "application" });
// Chromium unites the touch areas of all marks in a layer, which takes seconds a frame for thousands of sites. With
// this area first, above the map's own layer, there is nothing to unite.
const touchArea = svg("rect", { width: "100%", height: "100%", fill: "transparent" });
canvas.append(under, touchArea, gridLayer, world, mapCredit);
let paintedOrigin = null;
/** @type {Element} */
let underPointer = canvas;
canvas.addEventListener("pointerover", ({ target }) => (underPointer = /** @type {Element} */ (target)));

function cursor() {
  const tool = activeTool();
  if (tool.draws) return "crosshair";
  if (tool.gesture === TOOLS.hand.gesture) return ui.drag ? "grabbing" : "grab";
  return !ui.hover ? "default" : tool === TOOLS.select ? CURSORS[ui.hover.kind] : "pointer";
}

function paintFrame() {
  const count = store.scene.sites.length;
  const heavy = count + nodePoints().length / 5 > HEAVY && paintedOrigin === store.now.origin;
  paintedOrigin = store.now.origin;
  const transform = followCamera(heavy);
  if (!transform && view.width) rollChart(lens.camera.x, lens.camera.x + view.width / lens.camera.scale);
  set(under, { transform });
  set(world, { transform, style: `--wr-size:${markSize()}` });
  set(canvas, {
    "aria-label": `Canvas with ${counted(count, "site")}. The Sites tab lists them in a table.`,
    "aria-busy": String(!upToDate()),
    "data-answered": served.revision,
  });
  for (const element of [canvas, underPointer]) set(element, { cursor: cursor() });
}

export const picturePainters = [
  paintFrame,
  advanceGlide,
  paintMap,
  ...groundPainters,
  paintSites,
  ...answerPainters,
  ...labelPainters,
  paintOverlay,
  paintHandles,
];
