// The numbers of whatever is under the pointer, and the read-out during a drag.

import { upToDate } from "./answer.js";
import { chosenEdges, worstPoints } from "./answer-lines.js";
import { html, set } from "./dom.js";
import { counted, shown } from "./numbers.js";
import { lists, samePair } from "./scene-edits.js";
import { cornerLists, dimension, shapes } from "./placed-sites.js";
import { served, ui } from "./state.js";
import { store } from "./store.js";
import { view } from "./view.js";

const MOST_NODES_NAMED = 6;
const GAP = 16;

export const tooltip = html("div", { class: "wr-tooltip", role: "tooltip" });

/** @param {number[]} point */
const coordinates = (point) =>
  `(${point
    .slice(0, dimension())
    .map((value) => shown(value).replaceAll(",", ""))
    .join(", ")})`;

/** @param {import("./types.js").Site} site */
function regionInWords(site) {
  const count = cornerLists(site).flat().length;
  if (site.point) return `at ${coordinates(site.point)}`;
  if (site.disc) return `within ${shown(site.disc.radius, store.scene.unit)} of ${coordinates(site.disc.center)}`;
  if (site.positions)
    return count > MOST_NODES_NAMED ? `at one of ${counted(count, "node")}` : `at node ${site.positions.join(" or ")}`;
  return site.points ? `at one of ${counted(count, "point")}` : `in a polygon of ${counted(count, "corner")}`;
}

/** @param {string} id */
function siteLines(id) {
  const site = shapes().get(id)?.site;
  if (!site) return [];
  const worst = upToDate() && !site.point && !site.positions && worstPoints().get(id);
  return [`${id}: ${regionInWords(site)}`, ...(worst ? [`worst case at ${coordinates(worst)}`] : [])];
}

/** @param {[string, string]} pair */
function edgeLines(pair) {
  const { scene } = store;
  const edge = upToDate() && chosenEdges().find(({ ends }) => samePair(ends, pair));
  const name = pair.join(" – ");
  if (edge)
    return [
      `${name}: ${shown(edge.length, scene.unit)} in the worst case`,
      `at most ${shown(edge.longest, scene.unit)} on its own`,
    ];
  if (lists(scene, "forbidden", pair)) return [`${name}: forbidden`];
  if (lists(scene, "forced", pair)) return [`${name}: forced in`];
  return [`${name}: ${lists(served, "rival", pair) ? "chosen only if uncertainty is ignored" : "allowed"}`];
}

function lines() {
  if (ui.drag) return ui.sketch?.text ? [ui.sketch.text] : [];
  if (!ui.hover || ui.hover.kind === "handle") return [];
  return ui.hover.ends ? edgeLines(ui.hover.ends) : siteLines(ui.hover.id);
}

export function paintTooltip() {
  const text = ui.pointer ? lines().join("\n") : "";
  set(tooltip, { text, hidden: !text });
  if (!text) return;
  const [x, y] = ui.pointer.pixel;
  const across = x > view.width - 280 ? `calc(${x - GAP}px - 100%)` : `${x + GAP}px`;
  const down = y > view.height - 120 ? `calc(${y - GAP}px - 100%)` : `${y + GAP}px`;
  set(tooltip, { style: `transform:translate(${across},${down})` });
}
