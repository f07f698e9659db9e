// @ts-check
// The row of controls: the problem and its number, the edge rule, and the uncertainty.

import { button, html, set } from "../../canvas/js/dom.js";
import { counted } from "../../canvas/js/numbers.js";
import { PROBLEMS } from "../engine/problems/index.js";
import { posed, ruleNamed } from "./edits.js";
import { uncertaintySlider } from "./uncertainty.js";

const RULES = {
  complete: "All pairs",
  delaunay: "Neighbours (Delaunay)",
  nearest: "Nearest few",
  within: "Within a distance",
  listed: "Only those I draw",
};
/** @type {Record<string, string>} */
const NUMBERS = {
  size: "Sites to choose",
  count: "At most how many",
  nearest: "Neighbours",
  within: "Between centres",
};
const EXCEPTIONS = ["allowed", "forbidden", "forced"];

/** @param {string} name @param {Record<string, string>} titles @param {(value: string) => void} choose */
function menu(name, titles, choose) {
  const choices = Object.entries(titles).map(([value, text]) => html("option", { value, text }));
  const select = /** @type {HTMLSelectElement} */ (
    html("select", { "aria-label": name, onchange: () => choose(select.value) }, ...choices)
  );
  return select;
}

/**
 * A field for whichever number the choice beside it needs.
 * @param {(key: string, value: number) => void} change
 * @param {() => void} reset
 */
function numberField(change, reset) {
  let key = "";
  const onchange = () => (field.value && field.checkValidity() ? change(key, field.valueAsNumber) : reset());
  const field = /** @type {HTMLInputElement} */ (html("input", { type: "number", onchange }));
  /** @param {string} name @param {number} value */
  function show(name, value) {
    key = name;
    const range = name === "within" ? { min: 0, max: 1e15, step: "any" } : { min: 1, max: 1e9, step: 1 };
    set(field, { hidden: !name, "aria-label": NUMBERS[name], title: NUMBERS[name], "data-key": name, ...range });
    field.value = String(value ?? "");
  }
  return { field, show };
}

/**
 * Fills `row`, and keeps it in step with the scene.
 * @param {HTMLElement} row
 * @param {any} editor
 * @param {Record<string, string>} titles The problems'.
 * @param {import("./edits.js").Build} build
 * @param {(act: () => void) => void} attempt Reports a refusal to the user.
 */
export function addControls(row, editor, titles, build, attempt) {
  /** @param {string} kind */
  function pose(kind) {
    const [before, changes] = [editor.scene().edges, posed(editor.scene(), kind, build)];
    editor.edit(changes);
    if (changes.edges === before) return;
    const sparse = "Only neighbours may now be joined, so that the path has a route to find.";
    editor.notify(changes.edges === "complete" ? "All pairs are now allowed as edges." : sparse);
  }
  /** @param {(value: string) => void} act @returns {(value: string) => void} */
  const guarded = (act) => (value) => {
    attempt(() => act(value));
    paint();
  };
  const problem = menu("Problem", titles, guarded(pose));
  const rule = menu(
    "Allowed edges",
    RULES,
    guarded((name) => editor.edit({ edges: ruleNamed(editor.scene(), name, build) })),
  );
  const size = numberField(
    (key, value) => editor.edit({ problem: { ...editor.scene().problem, [key]: value } }),
    paint,
  );
  const reach = numberField((key, value) => editor.edit({ edges: { [key]: value } }), paint);
  const clear = button("", () => editor.edit(Object.fromEntries(EXCEPTIONS.map((key) => [key, null]))));
  const slider = uncertaintySlider(editor);
  /** @param {string} text @param {Element[]} fields */
  const group = (text, ...fields) => html("span", { class: "wr-live-choice" }, html("span", { text }), ...fields);
  row.append(group("Problem", problem, size.field), group("Edges", rule, reach.field), slider.element, clear);

  function paint() {
    const scene = editor.scene();
    const {
      edges = "complete",
      problem: { kind = "tree" },
    } = scene;
    problem.value = kind;
    rule.value = typeof edges === "string" ? edges : Array.isArray(edges) ? "listed" : Object.keys(edges)[0];
    const key = PROBLEMS[kind]?.keys.find((name) => name in NUMBERS) ?? "";
    size.show(key, scene.problem[key]);
    reach.show(rule.value in NUMBERS ? rule.value : "", edges[rule.value]);
    const changes = EXCEPTIONS.flatMap((name) => scene[name] ?? []).length;
    set(clear, { hidden: !changes, text: `Clear ${counted(changes, "edge change")}` });
    slider.paint();
  }
  editor.onChange(paint);
  paint();
}
