// @ts-check
// What the host has asked of the editor (docs/protocol.md).

/**
 * @typedef {object} Autosave What kept/index.js exports. A host that leaves it out carries none of that code.
 * @property {(root: HTMLElement) => Promise<object>} start Gives the stored scenes, for the `start` event.
 * @property {HTMLElement} button
 * @property {Record<string, (command: any) => void>} commands
 * @property {(file: File) => Promise<boolean>} takeFile Whether the file was a list of scenes.
 * @property {() => boolean} working Whether the browser is keeping the scene.
 *
 * @typedef {object} Options
 * @property {Autosave} [autosave]
 * @property {string[]} [buttons] Of tools, open, save, share, history, layers, snap, present and help. Default: all.
 * @property {Node} [controls] The host's own controls, shown under the top row.
 * @property {boolean} [readOnly]
 * @property {() => void} [onOpen]
 * @property {() => void} [onSave]
 * @property {() => void} [onCompare]
 * @property {() => void} [onCorrect] Leads to where a warning about the imported file can be settled.
 * @property {(file: File) => void} [onFile]
 * @property {string} [shareBase] The address that share links start with. Default: the page's.
 */

/** @type {Options} */
export const options = {};

/** @param {string} name */
export const hasButton = (name) => options.buttons?.includes(name) ?? true;
