// Names, roles and edge lengths.

import { answer } from "./answer.js";
import { chosenEdges } from "./answer-lines.js";
import { onGlobe } from "./chart.js";
import { fill, svg, whenChanged } from "./dom.js";
import { layerOn } from "./layers.js";
import { lengthShown } from "./numbers.js";
import { circlePath, lens, pixel, squarePath } from "./paths.js";
import { inBox, middleOf } from "./plane.js";
import { holders } from "./scene-edits.js";
import { boxSize, dimension, shapes } from "./placed-sites.js";
import { served, ui } from "./state.js";
import { store } from "./store.js";
import { markSize } from "./theme.js";
import { view } from "./view.js";

// With more in sight they would hide the picture; zooming in brings them back.
const MOST_LABELS = 120;
// Up to this many are stacked where they collide; beyond, those without room are left out.
const FEW_LABELS = 20;
const LONGEST_NAME = 24;

const roles = svg("g", { class: "wr-roles" });
const names = svg("g", { class: "wr-names" });
const lengths = svg("g", { class: "wr-lengths" });
export const roleLayer = roles;
export const labelLayer = svg("g", {}, lengths, names);

/** @param {number[]} at */
const inSight = (at) => inBox(at, [0, 0, view.width, view.height], 20);

/**
 * The sites that play a part in the problem, with that part.
 * @type {() => Map<string, string>}
 */
export const rolesInPlay = whenChanged(
  () => [store.scene.problem, served.frame],
  () => {
    const keys = ["candidates", "terminals", "source", "target"].filter((key) => served.frame?.keys.includes(key));
    return new Map(keys.flatMap((key) => holders(store.scene, key).map((id) => [id, key])));
  },
);

/**
 * Where a site's name and role belong: a scattered site has nothing at its centre.
 * @param {import("./types.js").Shape} shape
 */
function anchor({ centre, dots, box }) {
  if (dimension() === 1) return [box[2], centre[1]];
  return dots.length ? dots.reduce((best, dot) => (dot[0] + dot[1] > best[0] + best[1] ? dot : best)) : centre;
}

const paintRoles = whenChanged(
  () => [rolesInPlay(), rolesInPlay().size && shapes(), lens.camera, markSize()],
  () => {
    const size = 4 + 6 * markSize();
    const mark = ([id, role]) => {
      const at = anchor(shapes().get(id));
      return {
        "data-role": role,
        d: role === "terminals" || role === "target" ? squarePath(at, size - 1) : circlePath(at, size),
      };
    };
    fill(roles, "path", [...rolesInPlay()].filter(([id]) => shapes().has(id)).map(mark));
  },
);

/** @param {string} id */
const isEnd = (id) => ["source", "target"].includes(rolesInPlay().get(id));

/** @param {string} id */
function nameOf(id) {
  const name = id.length > LONGEST_NAME ? `${id.slice(0, LONGEST_NAME - 1)}…` : id;
  return isEnd(id) ? `${name} (${rolesInPlay().get(id)})` : name;
}

/**
 * A name sits by its site's centre, or clear of a region that is too small to hold it.
 * @param {string} id
 * @param {number} line
 */
function clearance(id, line) {
  const { box, dots } = shapes().get(id);
  const half = dots.length || dimension() === 1 ? 0 : (boxSize(box) * lens.camera.scale) / 4;
  return Math.max(line * (rolesInPlay().has(id) ? 0.95 : 0.6), half < 2.2 * line ? 0.75 * half + 0.35 * line : 0);
}

/**
 * Moves a label down until it clears those placed before it. Returns whether it found room.
 * @param {{x: number, y: number, width: number}} label
 * @param {(typeof label)[]} placed
 * @param {number} line
 * @param {number} tries
 */
function settle(label, placed, line, tries) {
  const hides = (other) =>
    Math.abs(other.y - label.y) < 0.9 * line && other.x < label.x + label.width && label.x < other.x + other.width;
  for (let left = tries; placed.some(hides); left -= 1, label.y += line) {
    if (!left) return false;
  }
  return true;
}

const paintNames = whenChanged(
  () => [shapes(), rolesInPlay(), answer().unused, lens.camera, layerOn("labels"), ui.presenting],
  () => {
    const [placed, unused, line] = [[], new Set(answer().unused), ui.presenting ? 24 : 14];
    const seen = [...shapes()].map(([id, shape]) => [id, pixel(anchor(shape))]).filter(([, at]) => inSight(at));
    const all = layerOn("labels") && seen.length <= MOST_LABELS;
    for (const [id, [x, y]] of [
      ...seen.filter(([name]) => isEnd(name)),
      ...seen.filter(([name]) => all && !isEnd(name)),
    ]) {
      const [text, away] = [nameOf(id), clearance(id, line)];
      const width = 0.55 * line * text.length;
      const kind = isEnd(id) ? "wr-end" : unused.has(id) && "wr-unused";
      const left = Math.min(x + away, view.width - width - 4);
      const label = { x: left, y: y - away - (left < x + away ? line / 2 : 0), width, text, class: kind };
      if (settle(label, placed, line, seen.length <= FEW_LABELS ? FEW_LABELS : 0)) placed.push(label);
    }
    fill(names, "text", placed);
  },
);

const paintLengths = whenChanged(
  () => [layerOn("lengths") && chosenEdges(), lens.camera],
  () => {
    const unit = onGlobe() || store.scene.projection ? store.scene.unit : undefined;
    const seen = (layerOn("lengths") ? chosenEdges() : [])
      .map((edge) => [edge, pixel(middleOf(edge.pieces))])
      .filter(([, at]) => inSight(at));
    const label = ([edge, [x, y]]) => ({ x, y, text: lengthShown(edge.length, unit), "data-role": "length" });
    fill(lengths, "text", seen.length <= 2 * MOST_LABELS ? seen.map(label) : []);
  },
);

export const labelPainters = [paintRoles, paintNames, paintLengths];
