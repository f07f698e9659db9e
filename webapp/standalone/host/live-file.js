// @ts-check
// The live file: the editor, answered by the engine in a worker. webapp/standalone/pages.py writes its data.

import { html } from "../../canvas/js/dom.js";
import { mount } from "../../canvas/js/main.js";
import { instanceOf } from "../engine/instance.js";
import { Refusal } from "../engine/limits.js";
import { onNodes } from "../engine/spaces.js";
import { addControls } from "./controls.js";
import { toggledPair } from "./edits.js";
import { scaledLayout } from "./layout.js";
import { localLink } from "./link.js";
import { readLink, readScene, SceneError } from "./scene-file.js";
import { statusOf, warningsOf } from "./sentences.js";
import { Solver } from "./solver.js";

/** @typedef {import("../engine/instance.js").Scene} Scene */

/** Whether a value equals one that the page came with. An object is compared only once. @param {any} original */
function sameAs(original) {
  const [text, verdicts] = [JSON.stringify(original), new WeakMap()];
  return (/** @type {any} */ value) => {
    if (typeof value !== "object" || typeof original !== "object") return value === original;
    if (!verdicts.has(value)) verdicts.set(value, JSON.stringify(value) === text);
    return /** @type {boolean} */ (verdicts.get(value));
  };
}

/** @param {HTMLElement} parent @param {Record<string, any>} data */
export default function (parent, data) {
  const { opening, still } = data;
  const same = Object.fromEntries(Object.entries(data.scene).map(([key, value]) => [key, sameAs(value)]));
  const given = { layout: data.layout, ruled: data.ruled };
  const givens = new WeakMap();
  /** @param {Scene} scene @returns {import("../engine/instance.js").Given} */
  function givenFor(scene) {
    if (same.space(scene.space)) return given;
    if (!givens.has(scene.space))
      givens.set(scene.space, { layout: onNodes(scene) && !scene.space.nodes ? scaledLayout(scene) : null });
    return givens.get(scene.space);
  }
  /** @param {Scene} scene */
  const isOpening = (scene) =>
    Object.keys({ ...same, ...scene }).every((key) => same[key]?.(scene[key]) ?? scene[key]?.length === 0);
  /** @type {import("../engine/instance.js").Instance | null} */
  let built = null;
  const build = (/** @type {Scene} */ scene) => (built = instanceOf(scene, givenFor(scene), built));

  /** @param {() => void | Promise<void>} act */
  function attempt(act, about = "") {
    /** @param {unknown} error */
    function report(error) {
      if (!(error instanceof SceneError || error instanceof Refusal)) throw error;
      const way = error instanceof Refusal ? " The full Wiggle Room app can take this scene." : "";
      editor.notify(about + error.message + way, { problem: true });
    }
    return (async () => act())().catch(report);
  }

  /** A scene from a file or a link, unless it is too large to be solved here. @param {Scene} scene */
  const solvable = (scene) => build(scene).scene;

  /** Python's answer, which needs no worker. @returns {import("./link.js").View} */
  function pythonsView() {
    const { outcome, frame, answer, message } = opening;
    const running = !still && ["feasible", "unknown"].includes(outcome.status);
    const status = message ? { state: "todo", text: message } : statusOf(outcome, data.scene, frame.noun, running);
    if (still) status.aside = `${still} ${status.aside ?? ""}`;
    else if (status.figure) status.ordinary = {};
    return { status, parts: { frame, answer }, busy: !still };
  }

  const solver = still ? null : new Solver(data.worker, () => link.push());

  /** @param {Scene} scene @param {{layers: string[]}} request */
  async function view(scene, { layers }) {
    const first = isOpening(scene);
    solver?.follow(scene, givenFor(scene), first ? opening.known : null, layers);
    if (first && !solver?.news) solver?.answered?.then(link.push);
    else await solver?.answered;
    const { status, parts, busy } = solver?.news ?? pythonsView();
    const onMap = scene.space.kind === data.scene.space.kind && scene.projection === data.scene.projection;
    const ground = { layout: givenFor(scene).layout, map: onMap ? data.map : null };
    const aside = [status.aside, scene.credit].filter(Boolean).join(" ");
    return { status: { ...status, aside, warnings: warningsOf(scene) }, parts: { ...parts, ...ground }, busy };
  }

  /** @param {{link: string}} event @param {import("./link.js").Command} command */
  const visit = (event, command) =>
    attempt(async () => {
      const scene = await readLink(event.link);
      if (still) throw new SceneError("This page is a still picture. Open the link in the full app.");
      command("visit", { guest: { key: "link", label: "Shared scene" }, scene: solvable(scene), settings: {} });
    });

  const link = localLink({
    view,
    events: {
      async start(event, command) {
        command("restore", { scene: data.scene, settings: {} });
        if (event.link !== null) await visit(event, command);
      },
      link: visit,
      pair: ({ ends }, command, scene) =>
        attempt(() => {
          if (!ends.every((/** @type {string} */ id) => scene.sites.some((site) => site.id === id))) return;
          const { changes, sentence } = toggledPair(scene, ends, build);
          command("edit", { changes, settings: {} });
          command("notice", { text: sentence });
        }),
      stop: () => solver?.tell("stop"),
      resume: () => solver?.tell("resume"),
    },
  });

  /** @param {File} file */
  const onFile = (file) =>
    attempt(async () => editor.open(solvable(readScene(new Uint8Array(await file.arrayBuffer())))), `“${file.name}”: `);

  const controls = html("div", { class: "wr-island wr-live", role: "group", "aria-label": "Problem and edges" });
  const editor = mount(parent, link, still ? { readOnly: true, buttons: ["save", "present"] } : { controls, onFile });
  if (!still) addControls(controls, editor, data.titles, build, attempt);
}
