// @ts-check
// The whole list as one file.

import { download } from "../downloads.js";
import { notify } from "../notices.js";
import { counted } from "../numbers.js";
import { namedText } from "./actions.js";
import { save } from "./autosave.js";
import { compared, setBaseline, tick } from "./compared.js";
import { add, entries, hashOf, sketchIfAny } from "./library.js";

const FORMAT = "wiggleroom-scenes";
const HEAD_BYTES = 400;

export async function saveAll() {
  save();
  const { ticked, baseline } = compared();
  const lines = [];
  for (const about of entries()) {
    const { id, name, changed, answer, settings } = about;
    const marks = { ticked: ticked.includes(id) || undefined, baseline: id === baseline || undefined };
    const details = { name, changed: new Date(changed).toJSON(), answer, settings, ...marks };
    const text = await namedText(about);
    // A damaged text goes in as a string, so that it cannot spoil the rest of the file.
    if (text !== null) lines.push(JSON.stringify({ ...details, scene: parsed(text) ?? text }));
  }
  download("wiggleroom-scenes.json", `{"format": "${FORMAT}", "version": 1, "scenes": [\n${lines.join(",\n")}\n]}\n`);
}

/** @param {string} text */
function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** @param {File} file @returns {Promise<string | null>} Its text, if it says that it is a list of scenes. */
export async function collectionText(file) {
  const head = await file
    .slice(0, HEAD_BYTES)
    .text()
    .catch(() => "");
  return new RegExp(`"format"\\s*:\\s*"${FORMAT}"`).test(head) ? file.text() : null;
}

/** @param {any} item @param {string} text */
function addItem({ scene, name, changed, answer, settings, ticked, baseline }, text) {
  const words = (/** @type {unknown} */ value) => (typeof value === "string" ? value.slice(0, 200) : undefined);
  const sketch = sketchIfAny(scene);
  const details = { name: words(name), title: words(scene.title) ?? null, answer: words(answer), sketch };
  const { id } = add(text, { ...details, settings: { ...settings }, changed: Date.parse(changed) || Date.now() });
  if (ticked) tick(id, true);
  if (baseline && !compared().baseline) setBaseline(id);
}

/** @param {string} text Adds the file's scenes to the list, except those that it holds already. */
export async function openAll(text) {
  const file = parsed(text);
  if (!Array.isArray(file?.scenes))
    return void notify("This list of scenes is incomplete or damaged, so nothing was opened.", { problem: true });
  if (file.version !== 1)
    return void notify("This list of scenes is from a later version of Wiggle Room.", { problem: true });
  save();
  const known = new Set();
  for (const about of entries()) known.add(`${about.name} ${hashOf((await namedText(about)) ?? "")}`);
  const count = { added: 0, known: 0 };
  const unreadable = [];
  for (const [index, item] of file.scenes.entries()) {
    const sceneText = Array.isArray(item?.scene?.sites) ? JSON.stringify(item.scene) : null;
    if (sceneText === null) unreadable.push(index + 1);
    else if (known.has(`${item.name} ${hashOf(sceneText)}`)) count.known += 1;
    else {
      addItem(item, sceneText);
      count.added += 1;
    }
  }
  const sentences = [
    `Added ${counted(count.added, "scene")} to the list.`,
    count.known ? `It had ${count.known} already.` : "",
    unreadable.length ? `Entry ${unreadable.slice(0, 10).join(", ")} of the file holds no scene.` : "",
  ];
  return void notify(sentences.join(" ").trim(), { problem: unreadable.length > 0 });
}
