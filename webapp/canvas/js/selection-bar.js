// The line under the toolbar: what can be done with the selection, or else a hint on the tool.

import { button, html, set, whenChanged } from "./dom.js";
import { exactFields } from "./exact-fields.js";
import { finishDrawing } from "./gestures-draw.js";
import { onNodes } from "./nodes.js";
import { counted } from "./numbers.js";
import { holders, lists, withForcing, withRole } from "./scene-edits.js";
import { duplicateSelected, removeSelected, rename } from "./selection.js";
import { kindOf, KINDS } from "./shapes/index.js";
import { locked, redraw, served, ui } from "./state.js";
import { edit, store } from "./store.js";
import { activeTool, offered, toolName, TOOLS } from "./tools.js";
import { constants } from "./constants.js";

const hint = html("p", { class: "wr-hint", "data-role": "hint" });
const actions = html("div", { class: "wr-island wr-actions", role: "group", "aria-label": "Selection" });
const numbers = html("div", { class: "wr-island wr-exact", role: "group", "aria-label": "Numbers" });
export const selectionBar = html("div", { class: "wr-selection" }, hint, actions, numbers);

let typing = false;
let fields = null;

export function startRenaming() {
  paintSelectionBar();
  actions.querySelector("input")?.select();
}

/** @param {string} id */
function nameField(id) {
  const onkeydown = ({ key }) => {
    if (key === "Escape") field.value = id;
    if (key === "Enter" || key === "Escape")
      field.closest(".wr").querySelector("[data-role=canvas]").focus({ preventScroll: true });
  };
  const onchange = () => {
    rename(id, field.value);
    field.value = id;
  };
  const field = html("input", {
    value: id,
    "aria-label": "Site name",
    maxlength: constants.idLength,
    spellcheck: "false",
    onkeydown,
    onchange,
  });
  return field;
}

/**
 * @param {string} label
 * @param {boolean} on
 * @param {() => void} act
 */
const toggle = (label, on, act) => button(label, act, { "aria-pressed": String(on) });

/** @param {[string, string]} pair */
const forcing = (pair) =>
  Object.entries({ forced: "Force in", forbidden: "Force out" }).map(([key, label]) =>
    toggle(label, lists(store.scene, key, pair), () => edit(withForcing(store.scene, key, pair))),
  );

/** @param {string[]} ids */
function roleToggles(ids) {
  const labels = {
    terminals: "Terminal",
    candidates: "May be a hub",
    ...(ids.length === 1 && { source: "Start here", target: "End here" }),
  };
  return Object.keys(labels)
    .filter(offered)
    .map((key) => {
      const holding = new Set(holders(store.scene, key));
      return toggle(
        labels[key],
        ids.every((id) => holding.has(id)),
        () => edit(withRole(store.scene, key, [...ui.selected])),
      );
    });
}

function toggleTyping() {
  typing = !typing;
  redraw();
}

function content() {
  fields = null;
  const ids = [...ui.selected];
  if (locked() || toolName() !== "select") return [];
  if (ui.selectedEdge)
    return [html("span", { text: `Edge ${ui.selectedEdge.join(" – ")}` }), ...forcing(ui.selectedEdge)];
  if (!ids.length) return [];
  const typable = ids.length === 1 && !onNodes();
  fields = typable && typing ? exactFields(ids[0]) : null;
  return [
    ids.length === 1 ? nameField(ids[0]) : html("span", { text: counted(ids.length, "site") }),
    ...roleToggles(ids),
    ...(ids.length === 2 ? forcing(ids) : []),
    ...(typable ? [toggle("Numbers", typing, toggleTyping)] : []),
    button("Duplicate", duplicateSelected),
    button("Delete", removeSelected),
  ];
}

const paintActions = whenChanged(
  () => [
    ui.selected,
    ui.selectedEdge,
    typing,
    toolName(),
    locked(),
    store.scene.problem,
    store.scene.forced,
    store.scene.forbidden,
    served.frame,
  ],
  () => {
    const focused = [...actions.children].indexOf(document.activeElement);
    actions.replaceChildren(...content());
    numbers.replaceChildren(...(fields?.labels ?? []));
    actions.children[focused]?.focus();
  },
);

/** A hint names only what is in the scene. */
function hintText() {
  const [tool, { sites }] = [activeTool(), store.scene];
  if (tool === TOOLS.select && !sites.length) return "";
  if (tool.hint && onNodes() && tool.nodeHint) return tool.nodeHint;
  if (tool !== TOOLS.select || sites.some((site) => kindOf(site) === KINDS.disc)) return tool.hint;
  const certain = sites.every((site) => kindOf(site) === KINDS.point);
  return certain ? "Drag a site to move it." : "Drag a site to move it, or select it to reshape it.";
}

const paintHint = whenChanged(
  () => [hintText(), ui.draft.length >= 3 || Boolean(ui.growing)],
  () => hint.replaceChildren(hintText(), ui.draft.length >= 3 || ui.growing ? button("Done", finishDrawing) : ""),
);

export function paintSelectionBar() {
  // During a drag the bar keeps still, and stays out of the pointer's way.
  if (!ui.drag) paintActions();
  fields?.refresh();
  paintHint();
  set(actions, { hidden: !actions.children.length });
  set(numbers, { hidden: !fields });
  set(hint, { hidden: actions.children.length > 0 });
}
