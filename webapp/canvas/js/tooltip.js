// The numbers of whatever is under the pointer, and the read-out during a drag.

import { upToDate } from "./answer.js";
import { chosenEdges, worstPoints } from "./answer-lines.js";
import { chart } from "./chart.js";
import { html, set } from "./dom.js";
import { metresAUnit, onEarth } from "./earth.js";
import { onNodes } from "./nodes.js";
import { counted, degreesShown, lengthShown, shown } from "./numbers.js";
import { pixelLength } from "./ruler.js";
import { lists, samePair } from "./scene-edits.js";
import { boxSize, dimension, shapes } from "./placed-sites.js";
import { inWords } from "./shapes/index.js";
import { served, ui } from "./state.js";
import { store } from "./store.js";
import { view } from "./view.js";

const GAP = 16;

export const tooltip = html("div", { class: "wr-tooltip", role: "tooltip" });

/** @param {number[]} point Of the scene. */
function coordinates(point) {
  const place = dimension() === 2 && onEarth(chart().place(point));
  const decimals = pixelLength() * metresAUnit() > 20 ? 4 : 6;
  if (place) return `${degreesShown(place[1], "NS", decimals)}, ${degreesShown(place[0], "EW", decimals)}`;
  const values = point.slice(0, dimension()).map((value) => shown(value).replaceAll(",", ""));
  return `(${values.join(", ")})`;
}

const say = { point: coordinates, length: (value) => lengthShown(value, store.scene.unit), counted };

/** @param {string} id */
function siteLines(id) {
  const shape = shapes().get(id);
  if (!shape) return [];
  const worst = upToDate() && !onNodes() && boxSize(shape.box) > 0 && worstPoints().get(id);
  const where = worst ? [`worst case at ${coordinates(chart().locate(worst))}`] : [];
  return [`${id}: ${inWords(shape.site, say)}`, ...where];
}

/** @param {[string, string]} pair */
function edgeLines(pair) {
  const { scene } = store;
  const edge = upToDate() && chosenEdges().find(({ ends }) => samePair(ends, pair));
  const name = pair.join(" – ");
  if (edge)
    return [
      `${name}: ${say.length(edge.length)} in the worst case`,
      `at most ${say.length(edge.longest)} on its own`,
    ];
  if (lists(scene, "forbidden", pair)) return [`${name}: forbidden`];
  if (lists(scene, "forced", pair)) return [`${name}: forced in`];
  return [`${name}: ${lists(served, "rival", pair) ? "chosen only if uncertainty is ignored" : "allowed"}`];
}

function lines() {
  if (ui.drag) return ui.sketch?.text ? [ui.sketch.text] : [];
  if (!ui.hover || ui.hover.kind === "handle") return [];
  // After a tap it would stay, and cover the next site of a pair.
  if (ui.pointer.touch && (served.overlay?.pairs || ui.pairStart)) return [];
  return ui.hover.ends ? edgeLines(ui.hover.ends) : siteLines(ui.hover.id);
}

export function paintTooltip() {
  const text = ui.pointer ? lines().join("\n") : "";
  set(tooltip, { text, hidden: !text });
  if (!text) return;
  const [x, y] = ui.pointer.pixel;
  const left = x > view.width - 280 ? `${x - GAP}px - 100%` : `${x + GAP}px`;
  const across = `clamp(4px, ${left}, ${view.width - 4}px - 100%)`;
  const down = y > view.height - 120 ? `calc(${y - GAP}px - 100%)` : `${y + GAP}px`;
  set(tooltip, { style: `transform:translate(${across},${down})` });
}
