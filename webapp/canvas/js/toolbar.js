// The buttons that float over the canvas: tools, history, files and the view.

import { html, set } from "./dom.js";
import { saveScene } from "./downloads.js";
import { filePicker } from "./files.js";
import { iconButton } from "./icons.js";
import { helpMenu, layersMenu } from "./menus.js";
import { share } from "./share.js";
import { locked, ui, update } from "./state.js";
import { redo, store, undo } from "./store.js";
import { chooseTool, offered, toolName, TOOLS, usable } from "./tools.js";
import { fit, zoom } from "./view.js";

const toolButtons = Object.entries(TOOLS).map(([name, { label, key }]) => {
  const element = iconButton(name, label, key.toUpperCase(), () => chooseTool(name));
  element.append(html("span", { text: label }));
  return [name, set(element, { class: "wr-icon wr-tool", "aria-keyshortcuts": key, "data-key": key.toUpperCase() })];
});
const undoButton = iconButton("undo", "Undo", "Ctrl-Z", undo);
const redoButton = iconButton("redo", "Redo", "Ctrl-Y", redo);
const snapButton = iconButton("snap", "Snap to grid", "N", () => update({ snap: !ui.snap }));
const presentButton = iconButton("present", "Present", "F", () => update({ presenting: !ui.presenting }));

/** @param {string} label @param {...Node} buttons */
const island = (label, ...buttons) =>
  html("div", { class: "wr-island wr-buttons", role: "group", "aria-label": label }, ...buttons);

export const toolbar = html(
  "div",
  { class: "wr-toolbar" },
  island(
    "Files",
    iconButton("open", "Open", "Ctrl-O", () => filePicker.click()),
    iconButton("save", "Save", "Ctrl-S", saveScene),
    iconButton("share", "Share", "", share),
    filePicker,
  ),
  island("Tools", ...toolButtons.map(([, element]) => element)),
  island(
    "History and display",
    undoButton,
    redoButton,
    layersMenu.element,
    snapButton,
    presentButton,
    helpMenu.element,
  ),
);

export const zoomButtons = island(
  "Zoom",
  iconButton("out", "Zoom out", "−", () => zoom(0.8)),
  iconButton("in", "Zoom in", "+", () => zoom(1.25)),
  iconButton("fit", "Fit", "0", fit),
);

export function paintToolbar() {
  for (const [name, element] of toolButtons) {
    set(element, { hidden: !offered(name), disabled: !usable(name), "aria-pressed": String(toolName() === name) });
  }
  set(undoButton, { disabled: locked() || !store.history?.past.length });
  set(redoButton, { disabled: locked() || !store.history?.future.length });
  set(snapButton, { "aria-pressed": String(ui.snap) });
  set(presentButton, { "aria-pressed": String(ui.presenting) });
}
