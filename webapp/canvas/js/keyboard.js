// Keyboard shortcuts. They stay out of the way of text fields and of the page's other widgets.

import { saveScene } from "./downloads.js";
import { filePicker } from "./files.js";
import { finishDrawing } from "./gestures-draw.js";
import { closeMenus, toggleHelp } from "./menus.js";
import { pressOverlayKey } from "./overlay-controls.js";
import { cancelGesture, panning } from "./pointer.js";
import { withForcing } from "./scene-edits.js";
import { duplicateSelected, nudgeSelected, removeSelected, selectNeighbour } from "./selection.js";
import { startRenaming } from "./selection-bar.js";
import { locked, select, ui, update } from "./state.js";
import { edit, redo, store, undo } from "./store.js";
import { chooseTool, TOOLS, usable } from "./tools.js";
import { aim, fit, toPlane, zoom } from "./view.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const PAN_PIXELS = 40;
const TYPING = `input:not([type=checkbox], [type=radio], [type=range]), textarea, select, [contenteditable],
  [role=listbox], .wr-scenes, [data-testid=stDataFrame]`;

/** Ends one thing, the most recent first. */
function escape() {
  if (cancelGesture() || closeMenus()) return;
  if (ui.draft.length || ui.growing || ui.pairStart) update({ draft: [], growing: null, pairStart: null });
  else if (ui.presenting) update({ presenting: false });
  else chooseTool("select");
}

function remove() {
  if (ui.draft.length) update({ draft: ui.draft.slice(0, -1) });
  else if (ui.selectedEdge) edit(withForcing(store.scene, "forbidden", ui.selectedEdge));
  else removeSelected();
}

/** @param {() => void} act */
const editing = (act) => () => locked() || ui.drag || act();

const WITH_CONTROL = {
  z: editing(() => (ui.draft.length ? remove() : undo())),
  Z: editing(redo),
  y: editing(redo),
  d: editing(duplicateSelected),
  a: editing(() => select(store.scene.sites.map((site) => site.id))),
  s: saveScene,
  o: () => filePicker.click(),
};
const PLAIN = {
  Escape: escape,
  Delete: editing(remove),
  Backspace: editing(remove),
  F2: editing(startRenaming),
  "]": editing(() => selectNeighbour(1)),
  "[": editing(() => selectNeighbour(-1)),
  f: () => update({ presenting: !ui.presenting }),
  n: () => update({ snap: !ui.snap }),
  0: fit,
  "+": () => zoom(1.25),
  "=": () => zoom(1.25),
  "-": () => zoom(0.8),
  "?": toggleHelp,
};

/**
 * @param {KeyboardEvent} event
 * @param {HTMLElement} root
 * @returns {(() => void) | undefined}
 */
function actionFor(event, root) {
  const { key, target, shiftKey } = event;
  const letter = key.length === 1 ? key.toLowerCase() : key;
  if (event.ctrlKey || event.metaKey) return WITH_CONTROL[shiftKey ? key.toUpperCase() : letter];
  const tool = Object.keys(TOOLS).find((name) => TOOLS[name].key === letter && usable(name));
  if (tool && !ui.drag) return () => chooseTool(tool);
  const onCanvas = target === document.body || target.matches("[data-role=canvas], [data-testid=stMain]");
  const drawing = ui.draft.length || ui.growing;
  if (key === "Enter" && (onCanvas || drawing)) return drawing ? finishDrawing : editing(startRenaming);
  if (key === " " && onCanvas) return () => (panning.byKey = true);
  if (ARROWS[key] && (onCanvas || (root.contains(target) && !target.matches("input")))) {
    if (ui.selected.size) return editing(() => nudgeSelected(ARROWS[key], shiftKey));
    if (target.matches("[data-role=canvas]"))
      return () => aim(toPlane([0, 0]), [-ARROWS[key][0] * PAN_PIXELS, ARROWS[key][1] * PAN_PIXELS]);
  }
  return PLAIN[letter];
}

/** @param {KeyboardEvent} event A focused control keeps the keys that work it. */
function mayPressOverlay({ key, target, ctrlKey, metaKey }) {
  if (ctrlKey || metaKey) return false;
  return !target.matches("input") && !((key === " " || key === "Enter") && target.closest("button, a, summary"));
}

/** @param {HTMLElement} root */
export function listenToKeys(root) {
  // A clicker sends these keys. They are taken first, wherever the focus has been left.
  const clicker = (event) => {
    if (!/^Page(Up|Down)$/.test(event.key) || event.ctrlKey || event.target.closest(TYPING)) return;
    if (!pressOverlayKey(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  document.addEventListener("keydown", clicker, true);
  document.addEventListener("keydown", (event) => {
    if (!event.key || event.altKey || event.defaultPrevented || event.target.closest(TYPING)) return;
    if (mayPressOverlay(event) && pressOverlayKey(event.key)) return event.preventDefault();
    const act = actionFor(event, root);
    if (!act) return;
    event.preventDefault();
    act();
  });
  document.addEventListener("keyup", (event) => event.key === " " && (panning.byKey = false));
  addEventListener("blur", () => (panning.byKey = false));
}
