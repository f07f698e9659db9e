// The layers that can be switched, and the viewer's choice of them.

import { readPreference, writePreference } from "./storage.js";
import { store } from "./store.js";

const FEW_SITES = 30;

export const LAYERS = {
  regions: "Regions",
  extremes: "Extreme points",
  allowed: "Allowed edges",
  labels: "Labels",
  lengths: "Edge lengths",
  farthest: "Each edge’s farthest pair",
  rival: "Answer ignoring uncertainty",
};

let chosen = readPreference("layers");

/** @param {keyof typeof LAYERS} name @returns {boolean} */
export function layerOn(name) {
  // A second answer helps on the user's small scenes, and is clutter on large ones and in lessons.
  if (name === "rival") return chosen.rival ?? (store.scene.sites.length <= FEW_SITES && !store.guest);
  return chosen[name] ?? ["regions", "labels"].includes(name);
}

/** @param {keyof typeof LAYERS} name @param {boolean} on */
export function switchLayer(name, on) {
  chosen = { ...chosen, [name]: on };
  writePreference("layers", chosen);
}
