// The legend, which lists only what is in the picture, and the scale.

import { answer, answerShown, showingOrdinary } from "./answer.js";
import { html, set, whenChanged } from "./dom.js";
import { layerOn } from "./layers.js";
import { counted } from "./numbers.js";
import { rolesInPlay } from "./paint-labels.js";
import { scaleBar } from "./ruler.js";
import { served } from "./state.js";
import { store } from "./store.js";
import { colour } from "./theme.js";

export const legend = html("ul", { class: "wr-legend", "data-role": "legend", "aria-label": "Legend" });
const [bar, latitude] = [html("span"), html("span")];
export const scale = html("span", { class: "wr-scale", "data-role": "scale" }, bar, latitude);

/**
 * Each is a mark, a colour and a label.
 * @returns {string[][]}
 */
function entries() {
  const { scene } = store;
  const roles = new Set(rolesInPlay().values());
  const allowed = served.allowed;
  const optional = [
    [scene.sites.some((site) => !site.point) && layerOn("regions"), "area", "region", "where a site may be"],
    [answer().worst.length, "dot", "worst", "worst-case position"],
    [answer().edges.length, "line", ...(showingOrdinary() ? ["rival", "ordinary edge"] : ["edge", "chosen edge"])],
    [answer().hubs.length, "diamond", "role", "hub"],
    [roles.has("terminals"), "square", "role", "terminal"],
    [roles.has("candidates"), "ring", "role", "may be a hub"],
    [answerShown() && served.rival?.length, "dashed", "rival", "ordinary edge"],
    [answerShown() && !showingOrdinary() && served.farthest?.length, "line", "role", "an edge’s own farthest pair"],
    [scene.forced?.length, "area", "role", "forced in"],
    [scene.forbidden?.length, "dashed", "muted", "forbidden"],
    [
      allowed,
      "line",
      "faint",
      allowed?.pairs ? "allowed edge" : `${counted(allowed?.count, "allowed edge")}: too many to draw`,
    ],
    [served.frame?.caveat, "none", "muted", served.frame?.caveat],
  ];
  const added = (served.overlay?.legend ?? []).map((entry) => [entry.mark, entry.colour, entry.label]);
  return [...optional.filter(([present]) => present).map((entry) => entry.slice(1)), ...added];
}

const paintEntries = whenChanged(
  () => [JSON.stringify(entries())],
  () => {
    const item = ([mark, tint, label]) =>
      html("li", {}, html("i", { class: `wr-mark-${mark}`, style: `color:${colour(tint)}` }), label);
    legend.replaceChildren(...entries().map(item));
  },
);

export function paintLegend() {
  paintEntries();
  const { pixels, text, where } = scaleBar();
  // A matrix's drawing coordinates say nothing about its distances.
  set(scale, { hidden: store.scene.space.kind === "matrix" });
  set(bar, { text, style: `width:${pixels}px` });
  set(latitude, { text: where });
}
