// The top row (scenes and files, tools, history and display), and the zoom buttons.

import { html, set } from "./dom.js";
import { saveScene } from "./downloads.js";
import { filePicker } from "./files.js";
import { iconButton } from "./icons.js";
import { closeMenus, helpMenu, layersMenu, moreMenu } from "./menus.js";
import { hasButton, options } from "./options.js";
import { share } from "./share.js";
import { locked, served, ui, update } from "./state.js";
import { redo, store, undo } from "./store.js";
import { chooseTool, offered, toolName, TOOLS, usable } from "./tools.js";
import { fit, zoom } from "./view.js";

/** @param {HTMLElement} element */
function labelled(element) {
  element.append(html("span", { text: element.getAttribute("aria-label") }));
  return element;
}

/** @type {typeof iconButton} */
const action = (...details) => labelled(iconButton(...details));

const tools = Object.fromEntries(
  Object.entries(TOOLS).map(([name, { label, key }]) => {
    const element = action(name, label, key.toUpperCase(), () => chooseTool(name));
    return [name, set(element, { class: "wr-icon wr-tool", "aria-keyshortcuts": key, "data-key": key.toUpperCase() })];
  }),
);

/** The host's own Open or Save needs the host. While that is silent, the button does what the browser alone can. */
const hostOr = (name, plain) => () => (options[name] && !served.unreachable ? options[name]() : plain());
const pickFile = () => filePicker.click();

const buttons = {
  open: action("open", "Open", "Ctrl-O", hostOr("onOpen", pickFile)),
  save: action("save", "Save", "Ctrl-S", hostOr("onSave", saveScene)),
  share: action("share", "Share", "", share),
  undo: action("undo", "Undo", "Ctrl-Z", undo),
  redo: action("redo", "Redo", "Ctrl-Y", redo),
  layers: labelled(layersMenu.opener),
  snap: action("snap", "Snap to grid", "N", () => update({ snap: !ui.snap })),
  present: action("present", "Present", "F", () => update({ presenting: true })),
  help: labelled(helpMenu.opener),
};
const fitInMenu = action("fit", "Fit", "0", fit);

/** @param {string} label @param {string} kind @param {...Node} members */
const island = (label, kind, ...members) =>
  html("div", { class: `wr-island wr-buttons wr-${kind}`, role: "group", "aria-label": label }, ...members);

const groups = [
  island("Scenes and files", "files"),
  island("Tools", "tools"),
  island("History and display", "display"),
];
const panels = [layersMenu, helpMenu, moreMenu].map(({ panel }) => panel);
export const toolbar = html("div", { class: "wr-toolbar" }, ...groups, ...panels, filePicker);
set(moreMenu.panel, { onclick: ({ target }) => layersMenu.opener.contains(target) || closeMenus() });

export const stopPresenting = set(
  iconButton("close", "Stop presenting", "Esc", () => update({ presenting: false })),
  { class: "wr-icon wr-stop-presenting" },
);

export const zoomButtons = island(
  "Zoom",
  "zoom",
  iconButton("out", "Zoom out", "−", () => zoom(0.8)),
  iconButton("in", "Zoom in", "+", () => zoom(1.25)),
  iconButton("fit", "Fit", "0", fit),
);

/** @param {...string} names */
function wanted(...names) {
  const edits = ["open", "undo", "redo", "snap"];
  const shown = (name) => hasButton(name === "undo" || name === "redo" ? "history" : name);
  return names.filter((name) => shown(name) && !(options.readOnly && edits.includes(name))).map((name) => buttons[name]);
}

/** @param {boolean} narrow On a phone there is one row of buttons, and the rest go into a menu. */
export function arrangeToolbar(narrow) {
  const scenes = options.autosave ? [options.autosave.button] : [];
  const all = hasButton("tools") && !options.readOnly ? Object.values(tools) : [];
  const files = wanted("open", "save", "share");
  const display = wanted("redo", "layers", "snap", "present");
  const rows =
    narrow && all.length
      ? [scenes, all.filter((tool) => tool !== tools.hand), [...wanted("undo"), moreMenu.opener]]
      : [[...scenes, ...files], all, [...wanted("undo"), ...display, ...(narrow ? [fitInMenu] : wanted("help"))]];
  if (narrow && all.length) moreMenu.panel.replaceChildren(...files, ...display, tools.hand, fitInMenu);
  groups.forEach((group, index) => set(group, { hidden: !rows[index].length }).replaceChildren(...rows[index]));
  closeMenus();
}

export function paintToolbar() {
  for (const [name, element] of Object.entries(tools)) {
    set(element, { hidden: !offered(name), disabled: !usable(name), "aria-pressed": String(toolName() === name) });
  }
  set(buttons.undo, { disabled: locked() || !store.history?.past.length });
  set(buttons.redo, { disabled: locked() || !store.history?.future.length });
  set(buttons.snap, { "aria-pressed": String(ui.snap) });
}
