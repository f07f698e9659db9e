// The sites: one element each, repainted only when it or the view has changed.

import { answer } from "./answer.js";
import { chart, surface } from "./chart.js";
import { fading } from "./crowding.js";
import { set, svg, whenChanged } from "./dom.js";
import { layerOn } from "./layers.js";
import { circlePath, lens, ovalPath, pixel, ringPath } from "./paths.js";
import { hull } from "./plane.js";
import { boxSize, shapes } from "./placed-sites.js";
import { positionsOf } from "./shapes/index.js";
import { served, ui } from "./state.js";
import { store } from "./store.js";
import { colour, markSize } from "./theme.js";

/** @typedef {import("./types.js").Shape} Shape */

export const siteLayer = svg("g", { class: "wr-sites" });
const painted = new Map();

/** @param {Shape} shape */
const extremePoints = ({ site, centre }) =>
  positionsOf(site, surface(), store.scene.disc_points).map(([x, y = centre[1]]) => chart().place([x, y]));

/** @param {Shape} shape */
function outline({ oval, rings, dots, box }) {
  if (oval && !rings.length) return ovalPath(oval);
  // Points on both sides of the chart's seam have no hull on it.
  if (dots.length && chart().middle !== undefined && box[2] - box[0] > 180) return "";
  return (rings.length ? rings : dots.length > 1 ? [hull(dots)] : []).map(ringPath).join("");
}

/** @param {Shape} shape Whether it is too small to be seen but by its dot. */
const pointLike = ({ box }) => boxSize(box) * lens.camera.scale < 8;

/** @param {Shape} shape */
function dotsOf(shape) {
  const size = markSize();
  if (shape.dots.length)
    return shape.dots.map((dot) => circlePath(dot, (shape.dots.length > 1 ? 3.5 : 4.5) * size)).join("");
  const extremes = layerOn("extremes") ? extremePoints(shape) : [];
  return (
    circlePath(shape.centre, (shape.oval?.radii.every((radius) => !radius) ? 4.5 : pointLike(shape) ? 3.5 : 1.8) * size) +
    extremes.map((point) => circlePath(point, 2.4 * size)).join("")
  );
}

/**
 * A shape too thin to show an area, such as an interval on a line, is drawn as a bar.
 * @param {Shape} shape
 */
const isBar = ({ rings, oval, box }) => !oval && rings.length > 0 && pixel([0, box[1]])[1] === pixel([0, box[3]])[1];

/** Changes whenever every site must be drawn anew. */
const manner = whenChanged(
  () => [lens.camera, markSize(), layerOn("regions"), layerOn("extremes"), store.scene.disc_points],
  () => ({}),
);

const tints = whenChanged(
  () => [answer().groups, served.overlay],
  () =>
    new Map([...answer().groups.map(([id, group]) => [id, `group${group}`]), ...(served.overlay?.siteColours ?? [])]),
);

/** The crowds are counted again when a drag has ended. */
const faded = whenChanged(
  () => [ui.drag ?? shapes()],
  () => fading([...shapes().values()]),
);

export const paintSites = whenChanged(
  () => [shapes(), manner(), tints(), faded(), answer().unused, ui.selected, ui.hover?.id, ui.pairStart],
  () => {
    const [all, now, tint, unused] = [shapes(), manner(), tints(), new Set(answer().unused)];
    const crowds = faded();
    const ranked = new Set(served.overlay?.siteColours.map(([id]) => id));
    for (const [id, entry] of painted) {
      if (!all.has(id) && painted.delete(id)) entry.element.remove();
    }
    for (const [id, shape] of all) {
      if (!painted.has(id))
        painted.set(id, { element: siteLayer.appendChild(svg("g", { "data-site": id }, svg("path"), svg("path"))) });
      const entry = painted.get(id);
      if (entry.shape !== shape || entry.manner !== now) {
        const kind = isBar(shape) ? "wr-area wr-bar" : shape.dots.length ? "wr-area wr-scatter" : "wr-area";
        set(entry.element.firstChild, { class: kind, d: layerOn("regions") ? outline(shape) : "" });
        set(entry.element.lastChild, { class: "wr-dots", d: dotsOf(shape) });
        Object.assign(entry, { shape, manner: now });
      }
      const attention =
        ui.selected.has(id) || ui.pairStart === id ? "wr-selected" : ui.hover?.id === id ? "wr-hovered" : "";
      const standing = ranked.has(id) ? " wr-ranked" : unused.has(id) ? " wr-unused" : "";
      const style = (tint.has(id) ? `color:${colour(tint.get(id))};` : "") + ((!attention && crowds.get(id)) || "");
      set(entry.element, { class: attention + standing, style: style || null });
    }
  },
);
