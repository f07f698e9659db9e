// What lies under the sites: the background picture, the grid, roads and nodes, and the allowed edges.

import { allowedMatter } from "./allowed-edges.js";
import { aboutThisScene } from "./answer.js";
import { centreLines } from "./answer-lines.js";
import { chart } from "./chart.js";
import { set, svg, whenChanged } from "./dom.js";
import { nodePoints } from "./nodes.js";
import { lens, linePath, piecesPath, pixel } from "./paths.js";
import { shapes } from "./placed-sites.js";
import { served, ui } from "./state.js";
import { store } from "./store.js";
import { gridStep, toPixel, view } from "./view.js";

const picture = svg("image", { preserveAspectRatio: "none" });
const roads = svg("path", { class: "wr-roads", "data-role": "roads" });
const nodes = svg("path", { class: "wr-nodes" });
const allowed = svg("path", { class: "wr-allowed", "data-role": "allowed" });
export const gridLayer = svg("path", { class: "wr-grid", "data-role": "grid" });
export const groundLayer = svg("g", {}, picture, roads, nodes, allowed);

const paintPicture = whenChanged(
  () => [store.scene.background, chart(), lens.camera],
  () => {
    const { image, origin, width, height, opacity } = store.scene.background ?? {};
    if (!image) return set(picture, { href: null, width: 0 });
    const corner = chart().place([origin[0], origin[1] + height]);
    const opposite = chart().beside(chart().place([origin[0] + width, origin[1]]), [corner[0] + width, 0]);
    const [[x, y], [right, bottom]] = [pixel(corner), pixel(opposite)];
    set(picture, { href: image, x, y, width: right - x, height: bottom - y, opacity });
  },
);

const paintGrid = whenChanged(
  () => [ui.snap, view.camera, view.width, view.height],
  () => {
    const [step, lines] = [gridStep(), []];
    const gap = step * view.camera.scale;
    const [left, top] = toPixel([Math.ceil(view.camera.x / step) * step, Math.floor(view.camera.y / step) * step]);
    for (let count = 0; ui.snap && count * gap < Math.max(view.width, view.height); count += 1) {
      lines.push(`M${left + count * gap},0V${view.height}M0,${top + count * gap}H${view.width}`);
    }
    set(gridLayer, { d: lines.join("") });
  },
);

const paintRoads = whenChanged(
  () => [nodePoints(), store.scene.space, lens.camera],
  () => {
    const points = nodePoints();
    const links = points.length ? (store.scene.space.links ?? []) : [];
    set(roads, { d: links.map(([a, b]) => linePath([points[a], points[b]])).join("") });
    set(nodes, {
      d: points.map((point) => `M${pixel(point)}h0`).join(""),
      "stroke-width": points.length > 500 ? 2 : 5,
    });
  },
);

const allowedPairs = () => (aboutThisScene() ? served.allowed?.pairs : null);

const paintAllowed = whenChanged(
  () => [allowedPairs(), allowedPairs() && shapes(), allowedMatter(), lens.camera],
  () =>
    set(allowed, {
      class: allowedMatter() ? "wr-allowed wr-stressed" : "wr-allowed",
      d: centreLines(allowedPairs())
        .map(({ pieces }) => piecesPath(pieces))
        .join(""),
    }),
);

export const groundPainters = [paintPicture, paintGrid, paintRoads, paintAllowed];
