// The result: the switch between the robust answer and the ordinary one, what is proved, and why the two differ.

import { aboutThisScene, overdue, switchOffered } from "./answer.js";
import { readingFile, sync, tell } from "./connection.js";
import { button, html, set } from "./dom.js";
import { options } from "./options.js";
import { served, ui, update } from "./state.js";

/** @param {boolean} ordinary @param {string} title */
function side(ordinary, title) {
  const [name, figure] = [html("span", { text: "Ordinary" }), html("strong")];
  const note = html("span", { class: "wr-quality" });
  const choose = () => {
    update({ ordinary });
    sync();
  };
  const element = button("", choose, { title });
  element.append(html("span", {}, name, " ", figure), " ", note);
  return { element, name, figure, note };
}

const robust = side(false, "The edges chosen for their worst case");
const ordinary = side(true, "The edges chosen as if every site were at its centre, at their own worst case");
const sides = html(
  "span",
  { class: "wr-switch", "data-role": "switch", role: "group", "aria-label": "Answer shown" },
  robust.element,
  ordinary.element,
);
const text = html("span", { class: "wr-lead" });
const figure = html("strong");
const quality = html("span", { class: "wr-quality" });
const stop = button("Stop", () => tell("stop"), {
  class: "wr-stop",
  title: "Stop looking for a better answer or a proof",
});
const resume = button("Keep looking", () => tell("resume"));
const reason = html("span", { "data-role": "reason" });
const aside = html("span", { class: "wr-aside" });
const warningText = html("span");
const correct = button("Correct…", () => options.onCorrect());
const warning = html("p", { class: "wr-warning", "data-role": "warning" }, warningText, correct);
const headline = html("div", { class: "wr-headline" }, text, " ", figure, sides, " ", quality, " ", stop, resume);
const remarks = html("p", { class: "wr-remarks" }, reason, " ", aside);
const sentence = html("div", { role: "status" }, headline, remarks);
export const statusLine = html("div", { class: "wr-status", "data-role": "result" }, sentence, warning);

/** @returns {import("./protocol.js").Status} */
function current() {
  if (served.unreachable && readingFile()) return { state: "todo", text: "Waiting for the app to read the file…" };
  if (served.unreachable) {
    const kept = options.autosave?.working() ? "Your scene is kept in this browser." : "Save keeps your scene.";
    return { state: "todo", text: `The app is not answering, so the answer cannot follow your edits. ${kept}` };
  }
  // In a game, the result would give the answer away.
  if (served.overlay?.hideAnswer) return { state: "todo", text: "", running: served.status?.running };
  return (aboutThisScene() && served.status) || { state: "todo", text: "Solving…" };
}

/** @param {import("./protocol.js").Status} status */
function paintFigures(status) {
  const both = Boolean(status.figure) && switchOffered();
  const other = both && ui.ordinary;
  set(figure, { text: both ? "" : status.figure, hidden: both, "data-role": !both && "cost" });
  set(sides, { hidden: !both });
  set(robust.name, { text: status.name ?? "Robust" });
  set(robust.figure, { text: both ? status.figure : "", "data-role": both && "cost" });
  set(ordinary.figure, { text: both ? (status.ordinary.figure ?? "…") : "", "data-role": "ordinary-cost" });
  set(robust.element, { "aria-pressed": String(!other) });
  set(ordinary.element, { "aria-pressed": String(other) });
  set(quality, { text: both ? "" : status.quality, hidden: both || !status.quality, "data-role": !both && "quality" });
  set(robust.note, { text: both ? status.quality : "", "data-role": both && "quality" });
  set(ordinary.note, { text: both ? status.ordinary.verdict : "", "data-role": "verdict" });
  set(reason, { text: both ? status.reason : "" });
  set(statusLine, { "data-showing": other ? "ordinary" : "robust", "data-ordinary": both && status.ordinary.cost });
}

export function paintStatusLine() {
  const status = current();
  const late = overdue() && status.figure;
  set(statusLine, {
    hidden: Boolean(served.overlay?.hideAnswer) && !served.unreachable,
    "data-state": status.state,
    "data-cost": status.cost,
    "data-running": String(Boolean(status.running)),
  });
  // A screen reader hears the settled result, not every step towards it.
  set(sentence, { class: late && "wr-late", "aria-busy": String(Boolean(ui.drag || status.running)) });
  set(text, { text: late ? "Solving…" : status.text, "data-short": !late && status.figure && "Worst case" });
  paintFigures(status);
  set(aside, { text: status.aside });
  set(stop, { hidden: !status.running || Boolean(ui.drag) });
  set(resume, { hidden: status.running || !status.resume });
  const [first, ...more] = status.warnings ?? [];
  set(warning, { hidden: !first });
  set(warningText, { text: more.length ? `${first} (And ${more.length} more.)` : first, title: first });
  set(correct, { hidden: !options.onCorrect });
}
