// The quick way to the server (see webapp/shortcut.py). After a failure it rests, and Streamlit carries the requests.

const REST_MS = 30_000;
let failure = { server: null, time: 0 };

/** @param {string} server The token of the server's session. */
export const shortcutWorks = (server) => failure.server !== server || performance.now() > failure.time + REST_MS;

/** @param {string} server */
export function restShortcut(server) {
  failure = { server, time: performance.now() };
}

/**
 * @param {string} address
 * @param {string} server
 * @param {string} body
 * @returns {Promise<any>} The reply, or null if none came.
 */
export async function askDirectly(address, server, body) {
  try {
    const response = await fetch(address, { method: "POST", headers: { "X-WiggleRoom-Page": server }, body });
    const reply = await response.json();
    if (reply.server === server) return reply;
  } catch {
    // A restarted server, or a proxy that does not pass the route.
  }
  restShortcut(server);
  return null;
}
