// Streamlit takes one script a component. This one gets the editor's modules as data; component.py puts
// canvas/load.js in front of it.
/* global load */

/** @param {{parentElement: HTMLElement, data: {code: any}, setStateValue: Function}} component */
export default function (component) {
  (globalThis.wiggleRoomLink ??= {}).runPage = () => component.setStateValue("woken", Date.now());
  globalThis.wiggleRoomEditor ??= load(component.data.code);
  globalThis.wiggleRoomEditor.then((editor) => editor.default(component.parentElement, globalThis.wiggleRoomLink));
}
