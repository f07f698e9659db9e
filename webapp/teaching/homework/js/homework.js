// @ts-check
// The homework page. It can check a student's edges and answer them as the adversary, but it holds no solver.

import { html } from "../../../canvas/js/dom.js";
import { download } from "../../../canvas/js/downloads.js";
import { mount } from "../../../canvas/js/main.js";
import { instanceOf } from "../../../standalone/engine/instance.js";
import { framePart } from "../../../standalone/engine/picture.js";
import { localLink } from "../../../standalone/host/link.js";
import { Attempt } from "./attempt.js";
import { BUTTONS, partsOf, statusOf } from "./board.js";

/** @typedef {{scene: any, key: string, brief: string, centres: number[][], layout: any, map: any}} Puzzle */

/** @param {HTMLElement} parent @param {Puzzle} puzzle */
export default function (parent, puzzle) {
  const { scene } = puzzle;
  const attempt = new Attempt(instanceOf(scene, puzzle));
  const fixed = { frame: framePart(attempt.instance), layout: puzzle.layout, map: puzzle.map };
  const name = /** @type {HTMLInputElement} */ (
    html("input", { "aria-label": "Your name", placeholder: "Your name", autocomplete: "name", maxlength: 200 })
  );

  // For this tab only, so that the next student at a shared computer starts afresh.
  const remember = () => guarded(() => (sessionStorage[puzzle.key] = JSON.stringify([name.value, attempt.stored()])));
  guarded(() => {
    const [typed, stored] = JSON.parse(sessionStorage[puzzle.key]);
    name.value = typed;
    attempt.restore(stored);
  });
  name.addEventListener("input", remember);

  const link = localLink({
    events: {
      start: (_, command) => command("restore", { scene, settings: {} }),
      overlay(event) {
        if (event.name === "pair") attempt.toggle(event.values[0], event.values[1]);
        else BUTTONS[event.name.replace("control:", "")]?.act(attempt);
        remember();
      },
    },
    view: () => ({ status: statusOf(attempt), parts: { ...fixed, ...partsOf(attempt, puzzle.centres) }, busy: false }),
  });

  /** @param {Event} event */
  function handIn(event) {
    event.preventDefault();
    const student = name.value.trim();
    if (!student) {
      name.focus();
      return editor.notify("Type your name first.");
    }
    if (attempt.fault && !attempt.pairs.length) return editor.notify("Draw your answer first.");
    const file = `${slug(scene.title ?? "") || "homework"}-${slug(student) || "hand-in"}.json`;
    const subgraph = attempt.instance.named(attempt.pairs);
    download(file, `${JSON.stringify({ ...scene, background: undefined, subgraph, credit: student })}\n`);
    attempt.answer();
    link.push();
    const doubt = attempt.fault ? "this answer is not feasible" : attempt.beaten && "an earlier try was better";
    const next = doubt ? `But ${doubt}: you can change it and hand in again.` : "Send that file to your lecturer.";
    editor.notify(`Saved “${file}”. ${next}`, { problem: Boolean(doubt), stays: true });
  }

  const controls = html(
    "div",
    { class: "wr-homework" },
    html("p", {}, html("strong", { text: scene.title ?? "Homework" }), ` ${puzzle.brief}`),
    html("form", { onsubmit: handIn }, name, html("button", { type: "submit", text: "Hand in" })),
  );
  const editor = mount(parent, link, { buttons: [], controls, readOnly: true });
}

/** @param {string} text */
const slug = (text) => (text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join("-").slice(0, 50);

/** Storage may be empty or forbidden, and the page works without it. @param {() => unknown} use */
function guarded(use) {
  try {
    return use();
  } catch {
    return null;
  }
}
