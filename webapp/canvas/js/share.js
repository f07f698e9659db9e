// Share links: the whole scene, deflated, after `#scene=`. The part after # is never sent in a web request.

import { html } from "./dom.js";
import { saveScene } from "./downloads.js";
import { notify } from "./notices.js";
import { counted } from "./numbers.js";
import { options } from "./options.js";
import { served } from "./state.js";
import { leave, store } from "./store.js";

const MARK = "#scene=";
const MOST_CHARACTERS = 1_000_000;

/** @param {Blob} blob @returns {Promise<string>} */
export function base64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.lastIndexOf(",") + 1));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

/** @param {object} scene */
async function fragmentOf(scene) {
  const packed = new Blob([JSON.stringify(scene)]).stream().pipeThrough(new CompressionStream("deflate"));
  const payload = (await base64(await new Response(packed).blob())).replaceAll("+", "-").replaceAll("/", "_");
  return MARK + payload.replace(/=+$/, "");
}

export async function share() {
  // A game shares its puzzle, not the player's answer.
  const { query = "", scene = store.scene } = served.overlay?.share ?? {};
  const { revision } = store;
  const address = options.shareBase ?? location.href.replace(/[?#].*/, "");
  const link = address + (query && `?${query}`) + (scene ? await fragmentOf(scene) : "");
  if (link.length > MOST_CHARACTERS) {
    const sizes = `${counted(link.length, "character")}; the limit is ${MOST_CHARACTERS.toLocaleString("en")}`;
    const actions = { "Save the file": saveScene };
    return notify(`This scene is too large for a link (${sizes}). Send the file instead.`, { problem: true, actions });
  }
  const field = html("input", {
    readonly: true,
    value: link,
    "aria-label": "Share link",
    onfocus: () => field.select(),
  });
  // The clipboard is closed to pages served over plain HTTP on a local network, and to sandboxed frames.
  const clipboard = document.featurePolicy?.allowsFeature("clipboard-write") === false ? null : navigator.clipboard;
  const copied = await clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  if (revision !== store.revision) return;
  const content = query ? "It opens this puzzle, without your answer." : "It holds the whole scene.";
  notify(`${copied ? "Link copied." : "Copy this link."} ${content}`, { stays: true, untilChange: true, extra: field });
  field.focus();
}

/** The link's payload, if the address has one. It moves into the history, so that a reload keeps later edits. */
export function takeLink() {
  if (!location.hash.startsWith(MARK)) return null;
  const payload = location.hash.slice(MARK.length);
  try {
    history.replaceState({ ...history.state, sharedScene: payload }, "", location.href.replace(/#.*/, ""));
  } catch {
    // A sandboxed frame may not change its address.
  }
  return payload;
}

/**
 * Opens links that are pasted into the address bar, and lets Back and Forward leave and reopen them.
 * @param {(payload: string) => void} openLink
 */
export function followLinks(openLink) {
  addEventListener("hashchange", () => {
    const payload = takeLink();
    if (payload !== null) openLink(payload);
  });
  addEventListener("popstate", ({ state }) => {
    if (location.hash.startsWith(MARK)) return;
    if (typeof state?.sharedScene === "string") openLink(state.sharedScene);
    else if (store.guest?.key === "link") leave();
  });
}
