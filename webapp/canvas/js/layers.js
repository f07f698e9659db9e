// The layers that can be switched, and the viewer's choice of them.

import { allowedMatter } from "./allowed-edges.js";
import { readPreference, writePreference } from "./storage.js";

export const LAYERS = {
  regions: "Regions",
  extremes: "Extreme points",
  allowed: "Allowed edges",
  labels: "Labels",
  lengths: "Edge lengths",
  farthest: "Each edge’s farthest pair",
  rival: "Ordinary answer, dashed",
};

let chosen = readPreference("layers");

/** @param {keyof typeof LAYERS} name @returns {boolean} */
export function layerOn(name) {
  if (name === "allowed" && allowedMatter()) return true;
  return chosen[name] ?? ["regions", "labels"].includes(name);
}

/** @param {keyof typeof LAYERS} name @param {boolean} on */
export function switchLayer(name, on) {
  chosen = { ...chosen, [name]: on };
  writePreference("layers", chosen);
}
