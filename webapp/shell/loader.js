// Streamlit takes one script a component. This one gets the text of each file in js/ as data and gives it a URL, so
// that they load as ordinary ES modules with no build step. Imports must not form a cycle.

/** @param {{modules: Record<string, string>, style: string}} code */
function load({ modules, style }) {
  const urls = new Map();
  const urlOf = (name) => {
    if (!urls.has(name)) {
      const text = modules[name].replace(/from "\.\/([\w-]+\.js)"/g, (_, imported) => `from "${urlOf(imported)}"`);
      urls.set(name, URL.createObjectURL(new Blob([text, `\n//# sourceURL=${name}`], { type: "text/javascript" })));
    }
    return urls.get(name);
  };
  document.head.appendChild(document.createElement("style")).textContent = style;
  return import(urlOf("main.js"));
}

/** @param {{parentElement: HTMLElement, data: {compact: boolean, code: any}, setStateValue: Function}} component */
export default function (component) {
  (globalThis.wiggleRoomLink ??= {}).runPage = () => component.setStateValue("woken", Date.now());
  globalThis.wiggleRoomEditor ??= load(component.data.code);
  globalThis.wiggleRoomEditor.then((editor) => editor.default(component));
}
