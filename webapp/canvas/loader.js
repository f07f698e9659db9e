/* global modules */
// Streamlit takes one script a component. `modules` holds the text of each file in js/; here each gets a URL, so
// that they load as ordinary ES modules with no build step. Imports must not form a cycle.
const urls = new Map();

/** @param {string} name */
function urlOf(name) {
  if (!urls.has(name)) {
    const code = modules[name].replace(/from "\.\/([\w-]+\.js)"/g, (_, imported) => `from "${urlOf(imported)}"`);
    urls.set(name, URL.createObjectURL(new Blob([code, `\n//# sourceURL=${name}`], { type: "text/javascript" })));
  }
  return urls.get(name);
}

export default (await import(urlOf("main.js"))).default;
