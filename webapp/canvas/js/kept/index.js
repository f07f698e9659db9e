// @ts-check
// The editor's `autosave` option: the browser keeps the open scene, and a list of all the user's scenes.

import { onNewServer } from "../connection.js";
import { whenChanged } from "../dom.js";
import { saveScene } from "../downloads.js";
import { notify } from "../notices.js";
import { onRedraw, served } from "../state.js";
import { onChange, store } from "../store.js";
import { noteChange, save, saveSoon, stored } from "./autosave.js";
import { collectionText, openAll, saveAll } from "./collection.js";
import { keepBaseline, setBaseline, tellCompared, tellComparedAgain } from "./compared.js";
import { offerEarlierDamage, setAside } from "./damaged.js";
import { allStored, onLibraryChange } from "./library.js";
import { list, paintList, scenesButton, showList } from "./list.js";

/** @type {unknown} The opened scene for which a refusal has been reported. */
let warnedFor = null;

function warn() {
  if (warnedFor === store.now.origin) return;
  warnedFor = store.now.origin;
  notify("This browser’s storage is full or forbidden, so your scenes will be gone when you close the page.", {
    problem: true,
    actions: { "Save the file": saveScene, "Save all scenes": saveAll },
  });
}

/** @param {string} text */
const takeCollection = (text) => openAll(text).then(() => showList(true));

/** @param {boolean} failed */
function followLibrary(failed) {
  if (failed) warn();
  // After the change in hand, which may yet give the open scene its id.
  queueMicrotask(paintList);
  queueMicrotask(tellCompared);
}

/** @type {import("../options.js").Autosave} */
export const autosave = {
  button: scenesButton,
  commands: {
    setAside: ({ text, reason }) => setAside(text, reason),
    scenes: () => showList(true),
    baseline: ({ keep }) => (keep ? keepBaseline() : setBaseline(null)),
    collection: ({ text }) => takeCollection(text),
  },
  working: allStored,
  async takeFile(file) {
    const text = await collectionText(file);
    if (text !== null) await takeCollection(text);
    return text !== null;
  },
  async start(root) {
    root.append(list);
    onChange(noteChange);
    onChange(
      whenChanged(
        () => [store.now.origin],
        () => followLibrary(false),
      ),
    );
    onRedraw(whenChanged(() => [JSON.stringify(served.status)], saveSoon));
    addEventListener("pagehide", save);
    document.addEventListener("visibilitychange", save);
    await offerEarlierDamage();
    const scenes = await stored();
    onLibraryChange(followLibrary);
    onNewServer(tellComparedAgain);
    return scenes;
  },
};
