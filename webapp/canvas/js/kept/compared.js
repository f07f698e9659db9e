// @ts-check
// The ticked scenes and the baseline. They are stored like the list, and the host is told of them.

import { constants } from "../constants.js";
import { tell } from "../connection.js";
import { notify } from "../notices.js";
import { readPreference, writePreference } from "../storage.js";
import { store } from "../store.js";
import { duplicate, openId } from "./actions.js";
import { save } from "./autosave.js";
import { aboutOf, add, announce, sketchIfAny, textOf, UNTITLED } from "./library.js";

const NOTHING = JSON.stringify({ ticked: [], baseline: null, current: null, currentName: null, scenes: [] });
/** @type {object | null} The choice, where storage does not keep it. */
let unstored = null;
let told = NOTHING;

/** @returns {{ticked: string[], baseline: string | null}} A deleted scene keeps its tick, for its undo. */
function chosen() {
  const { ticked, baseline } = unstored ?? readPreference("compared");
  return { ticked: Array.isArray(ticked) ? ticked : [], baseline: baseline ?? null };
}

export function compared() {
  const { ticked, baseline } = chosen();
  return { ticked: ticked.filter(aboutOf), baseline: aboutOf(baseline)?.id ?? null };
}

/** @param {Partial<ReturnType<typeof chosen>>} changes */
function choose(changes) {
  const choice = { ...chosen(), ...changes };
  unstored = writePreference("compared", choice) ? null : choice;
  announce();
}

/** @param {string} id @param {boolean} on */
export const tick = (id, on) =>
  choose({ ticked: [...compared().ticked.filter((other) => other !== id), ...(on ? [id] : [])] });

/** @param {string | null} baseline */
export const setBaseline = (baseline) => choose({ baseline });

/** Keeps a copy of the open scene as the baseline, so that edits go on without changing it. */
export async function keepBaseline() {
  save();
  const { scene, settings } = store.now;
  const naming = (/** @type {string} */ name) => `${name} (baseline)`;
  const name = naming(scene.title ?? UNTITLED);
  const copy =
    (await duplicate(openId() ?? "", naming)) ??
    add(JSON.stringify(scene), { name, named: true, title: scene.title, settings, sketch: sketchIfAny(scene) });
  setBaseline(copy.id);
}

/** Tells the host what to compare, if that has changed. The open scene's text stays behind: the host has it. */
export async function tellCompared() {
  const { ticked, baseline } = compared();
  const abouts = [...new Set([baseline, ...ticked])].flatMap((id) => aboutOf(id) ?? []);
  const open = abouts.length ? aboutOf(openId()) : null;
  const event = { ticked, baseline, current: open?.id ?? null, currentName: open?.name ?? null };
  const others = abouts.filter(({ id }) => id !== open?.id);
  const news = JSON.stringify({ ...event, scenes: others.map(({ name, hash, settings }) => [name, hash, settings]) });
  if (news === told) return;
  told = news;
  const scenes = [];
  let room = 2 * constants.fileBytes;
  for (const { id, name, settings } of others) {
    const text = await textOf(id);
    room -= text?.length ?? 0;
    if (room >= 0) scenes.push({ id, name, settings, text });
    else notify(`Together the ticked scenes are too large to compare, so “${name}” is left out.`, { problem: true });
  }
  if (news === told) tell("kept", { ...event, scenes }, true);
}

export function tellComparedAgain() {
  told = NOTHING;
  tellCompared();
}
