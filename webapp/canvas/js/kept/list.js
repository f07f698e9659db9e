// @ts-check
// The list of kept scenes, behind the Scenes button.

import { button, html, set } from "../dom.js";
import { filePicker } from "../files.js";
import { iconButton } from "../icons.js";
import { options } from "../options.js";
import { thumbnail } from "../thumbnail.js";
import { deleted, duplicate, erase, openId, rename, reopen, startEmpty, undoErase } from "./actions.js";
import { save } from "./autosave.js";
import { saveAll } from "./collection.js";
import { compared, setBaseline, tick } from "./compared.js";
import { allStored, entries } from "./library.js";

/** @typedef {import("./library.js").About} About */

const WHEN = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** @param {() => void} act */
const closing = (act) => () => {
  showList(false);
  act();
};

const rows = html("ul");
const note = html("p", { class: "wr-scenes-note" });
const undoText = html("span");
const undoButton = button("Undo", undoErase, { "aria-label": "Undo delete" });
const undoRow = html("p", { class: "wr-scenes-undo", role: "status" }, undoText, undoButton);
const compare = button(
  "Compare",
  closing(() => options.onCompare?.()),
);
export const list = html(
  "div",
  { class: "wr-island wr-scenes", role: "group", "aria-label": "Kept scenes", tabindex: -1, hidden: true },
  html(
    "div",
    { class: "wr-scenes-bar" },
    button("New scene", closing(startEmpty)),
    button("Save all", saveAll, { title: "Save the whole list as one file" }),
    button("Open all…", () => filePicker.click(), { title: "Add the scenes of such a file to the list" }),
    iconButton("close", "Close the list", "Esc", () => showList(false)),
  ),
  rows,
  undoRow,
  html("div", { class: "wr-scenes-bar" }, note, compare),
);
export const scenesButton = iconButton("scenes", "Scenes", "", () => showList(Boolean(list.hidden)));
set(scenesButton, { "aria-expanded": "false" }).append(html("span", { text: "Scenes" }));

/** @param {string} id */
function newRow(id) {
  const [picture, name, answer, date] = [html("span", { class: "wr-sketched" }), html("b"), html("span"), html("time")];
  const opener = button(
    "",
    closing(() => id === openId() || reopen(id)),
    { class: "wr-scene" },
  );
  opener.append(picture, html("span", {}, name, " ", answer, " ", date));
  const box = /** @type {HTMLInputElement} */ (
    html("input", { type: "checkbox", onchange: () => tick(id, box.checked) })
  );
  const field = /** @type {HTMLInputElement} */ (html("input", { "aria-label": "Scene name", maxlength: 200 }));
  /** @param {boolean} on */
  const renaming = (on) => {
    set(field, { hidden: !on });
    set(opener, { hidden: on });
    field.value = name.textContent ?? "";
    if (on) field.select();
    if (on) field.focus();
  };
  const onblur = () => {
    rename(id, field.value);
    renaming(false);
  };
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    event.stopPropagation();
    if (event.key === "Escape") field.value = "";
    list.focus();
    opener.focus();
  };
  set(field, { hidden: true, onblur, onkeydown });
  const flag = iconButton("baseline", "Baseline", "", () => setBaseline(compared().baseline === id ? null : id));
  const actions = html(
    "span",
    { class: "wr-scene-actions" },
    iconButton("rename", "Rename", "", () => renaming(true)),
    iconButton("duplicate", "Duplicate", "", () => duplicate(id).then((copy) => copy && reopen(copy.id))),
    flag,
    iconButton("delete", "Delete", "", () => erase(id).then(() => undoButton.focus())),
  );
  const element = html("li", { "data-role": "saved-scene" }, html("label", {}, box), opener, field, actions);
  let drawn = "";

  /** @param {About} about @param {ReturnType<typeof compared>} choice */
  function show(about, { ticked, baseline }) {
    set(element, { "aria-current": id === openId() && "true" });
    set(name, { text: about.name, title: about.name });
    set(answer, { text: answerInWords(about.answer) });
    const when = WHEN.format(about.changed);
    set(date, { text: id === baseline ? `${when} · baseline` : when, datetime: new Date(about.changed).toJSON() });
    set(box, { "aria-label": `Compare ${about.name}` }).checked = ticked.includes(id);
    set(flag, { "aria-pressed": String(id === baseline) });
    if (drawn !== (drawn = JSON.stringify(about.sketch ?? null)))
      picture.replaceChildren(about.sketch ? thumbnail(about.sketch) : "");
  }
  return { element, show };
}

/** @param {string | undefined} answer */
const answerInWords = (answer) => (!answer ? "Not solved" : answer === "none" ? "No answer exists" : `Worst case ${answer}`);

/** @type {Map<string, ReturnType<typeof newRow>>} Rows are kept, so that neither the focus nor a typed name is lost. */
const shown = new Map();

export function paintList() {
  if (list.hidden) return;
  const [all, choice] = [entries(), compared()];
  for (const [id, { element }] of shown) {
    if (all.some((about) => about.id === id)) continue;
    shown.delete(id);
    element.remove();
  }
  all.forEach((about, place) => {
    if (!shown.has(about.id)) {
      const row = newRow(about.id);
      shown.set(about.id, row);
      rows.insertBefore(row.element, rows.children[place] ?? null);
    }
    shown.get(about.id)?.show(about, choice);
  });
  set(undoRow, { hidden: !deleted.length });
  set(undoText, { text: `Deleted “${deleted.at(-1)?.about.name}”.` });
  const where = allStored() ? "Kept in this browser. Tick scenes to compare them." : "This browser is not keeping them.";
  set(note, { text: where });
  set(compare, { hidden: !options.onCompare, disabled: !choice.ticked.length });
}

/** @param {boolean} on */
export function showList(on) {
  const hadFocus = list.contains(document.activeElement);
  if (on) save();
  // While the list is open its rows keep their places, so they are sorted only here.
  if (on && list.hidden) {
    shown.clear();
    rows.replaceChildren();
  }
  set(list, { hidden: !on });
  set(scenesButton, { "aria-expanded": String(on) });
  paintList();
  if (on) list.focus();
  else if (hadFocus) scenesButton.focus();
}

list.addEventListener("keydown", ({ key }) => key === "Escape" && showList(false));
document.addEventListener("pointerdown", ({ target }) => {
  if (target instanceof Node && !list.contains(target) && !scenesButton.contains(target)) showList(false);
});
