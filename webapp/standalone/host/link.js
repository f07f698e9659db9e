// @ts-check
// A host inside the page: the protocol's numbers, stamps and commands (see docs/protocol.md), and nothing else.

/**
 * @typedef {{sites: any[]} & Record<string, any>} Scene
 * @typedef {{status: any, parts: Record<string, any>, busy?: boolean}} View A new object is sent as a new part.
 * @typedef {(type: string, details?: Record<string, any>) => void} Command
 * @typedef {object} Host
 * @property {Record<string, (event: any, command: Command, scene: Scene) => void | Promise<void>>} events
 * @property {(scene: Scene, request: any) => View | Promise<View>} view
 */

const TOKEN = "this page";

/** @param {Scene} base @param {Record<string, any>} changes As canvas/js/difference.js writes them. @returns {Scene} */
function changed(base, changes) {
  const scene = { ...base, ...changes };
  if (changes.sites) {
    scene.sites = changes.sites.flatMap((/** @type {any} */ run) =>
      Array.isArray(run) ? base.sites.slice(...run) : [run],
    );
  }
  for (const key in changes) if (changes[key] === null) delete scene[key];
  return scene;
}

/** @param {Host} host A link for the editor's `mount`. Its `push` sends a fresh view unasked. */
export function localLink({ events, view }) {
  /** @type {any} */
  let request = { serial: 0, revision: null };
  /** @type {Scene} */
  let scene = { sites: [] };
  /** @type {Record<string, any>[]} */
  let commands = [];
  /** @type {Map<string, [number, any]>} */
  const stamped = new Map();
  let [replies, issued, handled, turn] = [0, 0, 0, Promise.resolve()];

  /** @type {Command} */
  const command = (type, details) => void commands.push({ id: ++issued, type, ...details });

  /** @param {any} asked */
  async function take(asked) {
    if (asked.server !== TOKEN) return;
    if (asked.revision !== null && asked.revision !== request.revision) {
      scene = asked.base === null ? asked.changes : changed(scene, asked.changes);
    }
    request = asked;
    commands = commands.filter(({ id }) => id > asked.applied);
    for (const event of asked.events.filter((/** @type {any} */ { id }) => id > handled)) {
      handled = event.id;
      await events[event.type]?.(event, command, scene);
    }
  }

  async function reply() {
    const { serial, revision, have } = request;
    const shown = revision !== null && !commands.length ? await view(scene, request) : null;
    for (const [name, part] of Object.entries(shown?.parts ?? {})) {
      const [stamp, was] = stamped.get(name) ?? [0, undefined];
      if (was !== part) stamped.set(name, [stamp + 1, part]);
    }
    const parts = Object.fromEntries([...stamped].filter(([name, [stamp]]) => shown && have[name] !== stamp));
    const place = { server: TOKEN, shortcut: null, number: ++replies, serial, received: null, handled, revision };
    const news = { commands: [...commands], status: shown?.status ?? null, parts, busy: shown?.busy ?? false };
    link.onReply({ ...place, holds: revision !== null, outdated: false, ...news });
  }

  /** One at a time, so that a reply is about the request that it names. @param {() => Promise<void>} step */
  const inTurn = (step) => void (turn = turn.then(step).catch(globalThis.reportError));

  const link = {
    /** @type {(reply: any) => void} The editor replaces it. */
    onReply: () => {},
    /** @param {string} text */
    send: (text) => inTurn(() => take(JSON.parse(text)).then(reply)),
    push: () => inTurn(reply),
  };
  return link;
}
