// A panel's caption, sliders and buttons on the canvas, where they also work while presenting.

import { caughtUp, sync, tell } from "./connection.js";
import { button, html, set, whenChanged } from "./dom.js";
import { served, update } from "./state.js";

const caption = html("p", { "data-role": "caption", "aria-live": "polite" });
const choices = html("div", { class: "wr-choices" });
const row = html("div", { class: "wr-controls" });
let elements = [];
export const overlayControls = html("div", { class: "wr-island wr-caption" }, caption, choices, row);

const controls = () => served.overlay?.controls ?? [];
const isSlider = (control) => "step" in control;
const isChoice = (control) => typeof control.choice === "boolean";
const keysOf = (control) => [control.key || []].flat();

/** @param {number} index */
const press = (index) => tell("overlay", { name: `control:${controls()[index].label}`, values: [] });

/**
 * Returns whether a button has that key.
 * @param {string} key
 */
export function pressOverlayKey(key) {
  const index = controls().findIndex((control) => keysOf(control).includes(key));
  if (index >= 0 && !controls()[index].disabled) press(index);
  return index >= 0;
}

/** @param {number} index */
function slider(index) {
  const oninput = () =>
    tell("overlay", { name: `control:${controls()[index].label}`, values: [input.valueAsNumber] }, true);
  const onpointerdown = () => {
    update({ drag: {} });
    const letGo = new AbortController();
    const end = () => {
      letGo.abort();
      update({ drag: null });
      sync();
    };
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, end, { signal: letGo.signal });
  };
  const input = html("input", { type: "range", oninput, onpointerdown });
  return html("label", {}, html("span"), input, html("output"));
}

// Elements are kept while the kinds stay the same, so that neither the focus nor a drag is lost.
const build = whenChanged(
  () => [controls().map(isSlider).join(), controls().map(isChoice).join()],
  () => {
    elements = controls().map((control, index) => (isSlider(control) ? slider(index) : button("", () => press(index))));
    choices.replaceChildren(...elements.filter((_, index) => isChoice(controls()[index])));
    row.replaceChildren(...elements.filter((_, index) => !isChoice(controls()[index])));
  },
);

/** @param {Element} element @param {any} control */
function show(element, control) {
  if (!isSlider(control)) {
    return set(element, {
      text: control.label,
      disabled: control.disabled,
      hidden: control.hidden,
      "aria-pressed": isChoice(control) && String(control.choice),
      "aria-keyshortcuts": keysOf(control).join(" ").trim() || null,
    });
  }
  const [name, input, output] = element.children;
  set(name, { text: control.label });
  set(input, {
    min: control.low,
    max: control.high,
    step: control.step,
    "aria-label": control.label,
    "aria-valuetext": control.shown || null,
  });
  if (caughtUp() && !input.matches(":active")) input.value = control.value;
  set(output, { text: control.shown || String(control.value) });
}

let ticker = null;
const keepTicking = whenChanged(
  () => [served.overlay?.tick],
  () => {
    clearInterval(ticker);
    const tick = () => caughtUp() && tell("overlay", { name: "tick", values: [] });
    if (served.overlay?.tick) ticker = setInterval(tick, 1000 * served.overlay.tick);
  },
);

export function paintOverlayControls() {
  const text = served.overlay?.caption;
  set(overlayControls, { hidden: !text && controls().every((control) => control.hidden) });
  set(caption, { text, hidden: !text });
  build();
  controls().forEach((control, index) => show(elements[index], control));
  keepTicking();
}
