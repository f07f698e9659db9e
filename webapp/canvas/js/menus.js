// The small menus: the layers, the list of shortcuts, and on a phone the buttons that do not fit.

import { sync } from "./connection.js";
import { html, set } from "./dom.js";
import { iconButton } from "./icons.js";
import { layerOn, LAYERS, switchLayer } from "./layers.js";
import { redraw } from "./state.js";
import { streetSwitch } from "./streets.js";

const SHORTCUTS = [
  ["V H P D O G M E X", "Select, pan, point, disc, ellipse, polygon, point set, edge, erase"],
  ["Shift-click, box", "Select several sites"],
  ["[  ]", "Select the previous or next site"],
  ["Arrows", "Nudge; with Shift, farther"],
  ["Enter, double-click", "Rename a site"],
  ["Double-click a corner", "Remove it; drag the middle of a side to add one"],
  ["Ctrl-D, Delete", "Duplicate, delete"],
  ["Ctrl-Z, Ctrl-Y", "Undo, redo"],
  ["Space-drag, two fingers", "Pan"],
  ["Wheel, pinch, + −, 0", "Zoom; fit"],
  ["N", "Snap to a grid"],
  ["F", "Present in the full window"],
  ["Ctrl-O, Ctrl-S, Ctrl-V", "Open, save, paste a table"],
];

let opened = null;

/**
 * @param {string} name
 * @param {string} label
 * @param {string} shortcut
 * @param {Node[]} content
 */
function menu(name, label, shortcut, content) {
  const panel = html(
    "div",
    { class: `wr-island wr-menu wr-${name}-menu`, role: "group", "aria-label": label, hidden: true },
    ...content,
  );
  const opener = iconButton(name, label, shortcut, () => toggle(name));
  return { name, panel, opener };
}

/** @param {string | null} name */
function toggle(name) {
  opened = opened === name ? null : name;
  redraw();
}

/** @param {string} name */
function layerBox(name) {
  const onchange = (event) => {
    switchLayer(name, event.target.checked);
    redraw();
    sync();
  };
  return html("input", { type: "checkbox", name, onchange });
}

const boxes = Object.keys(LAYERS).map(layerBox);
export const layersMenu = menu("layers", "Layers", "", [
  ...boxes.map((box) => html("label", {}, box, LAYERS[box.name])),
  streetSwitch,
]);
export const helpMenu = menu(
  "help",
  "Shortcuts",
  "?",
  SHORTCUTS.flatMap(([keys, text]) => [html("kbd", { text: keys }), html("span", { text })]),
);
export const moreMenu = menu("more", "More", "", []);
const menus = [layersMenu, helpMenu, moreMenu];

export const toggleHelp = () => toggle("help");

/** Returns whether one was open. */
export function closeMenus() {
  const wasOpen = opened !== null;
  if (wasOpen) toggle(null);
  return wasOpen;
}

export function paintMenus() {
  for (const { name, panel, opener } of menus) {
    set(panel, { hidden: opened !== name });
    set(opener, { "aria-expanded": String(opened === name) });
  }
  if (opened) for (const box of boxes) box.checked = layerOn(box.name);
}

document.addEventListener("pointerdown", ({ target }) => {
  if (!menus.some(({ opener, panel }) => opener.contains(target) || panel.contains(target))) closeMenus();
});
