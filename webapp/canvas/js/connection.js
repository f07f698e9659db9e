// The conversation with the server (see webapp/canvas/exchange.py): one request in flight, repeated after a time-out.

import { COMMANDS } from "./commands.js";
import { difference } from "./difference.js";
import { layerOn } from "./layers.js";
import { askDirectly, restShortcut, shortcutWorks } from "./shortcut.js";
import { redraw, served, ui } from "./state.js";
import { store } from "./store.js";

const POLL_MS = 200;
const MOST_POLL_MS = 600;
const REST_MS = 350;
const BUSY_REFRESH_MS = 1200;
const MOST_BUSY_REFRESH_MS = 4000;
const BUSY_REFRESH_SHARE = 0.1;
const PATIENCE_MS = 3000;
const WAKE_MS = 100;
const CHARACTERS_A_MS = 1000;
const SERVER_LAYERS = ["allowed", "farthest", "rival"];

const link = (globalThis.wiggleRoomLink ??= {});
let server = null;
let shortcut = null;
let serial = 0;
let newestReply = 0;
let eventCount = 0;
let applied = 0;
let have = {};
let events = [];
let sent = null;
/** @type {"news" | "poll" | "refresh" | null} What the awaited reply is to. */
let waiting = null;
/** Streamlit sends the link's last request again at every run, so a dropped file must not stay there. */
let linkHoldsFile = false;
/** The revision that the server holds, from which the next one can be sent as a difference. */
let base = null;
let timer = null;
let pollPause = POLL_MS;
let lastActive = 0;
let lastRefresh = 0;
let refreshTook = 0;
let news = { busy: false, outdated: false };

/** Everything but the scene that the server's answer depends on. */
const circumstances = () => ({
  dark: ui.dark,
  dragging: Boolean(ui.drag),
  presenting: ui.presenting,
  layers: SERVER_LAYERS.filter(layerOn),
});

/** @param {"news" | "poll"} purpose A poll tells the server nothing new. */
function send(purpose) {
  const { now, revision, epoch } = store;
  const context = circumstances();
  const request = {
    server,
    serial: ++serial,
    revision: store.own ? revision : null,
    base: base?.revision ?? null,
    changes: base ? difference(base.now.scene, now.scene) : now.scene,
    settings: now.settings,
    guest: store.guest?.key ?? null,
    applied,
    have,
    events,
    ...context,
  };
  sent = { now, revision, epoch, applied, eventCount, context: JSON.stringify(context) };
  waiting = purpose;
  deliver(request, 0);
}

/**
 * A repeat keeps its serial number, so a reply that was merely slow still counts.
 * @param {object} request
 * @param {number} attempt
 */
function deliver(request, attempt) {
  const text = JSON.stringify({ ...request, attempt });
  after((PATIENCE_MS + text.length / CHARACTERS_A_MS) * Math.min(attempt + 1, 3), () => {
    served.unreachable = attempt > 0;
    redraw();
    restShortcut(server);
    deliver(request, attempt + 1);
    wakeServer();
  });
  // Events need a run of the page's script; an edit or a poll does not.
  const needsScript = request.events.length || linkHoldsFile;
  linkHoldsFile = request.events.some(({ type }) => type === "file");
  if (needsScript || !shortcut || !shortcutWorks(server)) return link.send(text);
  askDirectly(shortcut, server, text).then((reply) => {
    if (request.server !== server || request.serial !== serial) return;
    if (reply) return receive(reply);
    link.send(text);
    wakeServer();
  });
}

/**
 * A restarted server does not know the link's fragment until the whole page has run. Streamlit would merge this with a
 * request of the same moment into one run of that fragment, so it comes a little later.
 */
const wakeServer = () => setTimeout(() => link.runPage(), WAKE_MS);

/** @param {number} delay @param {() => void} act */
function after(delay, act) {
  clearTimeout(timer);
  timer = setTimeout(act, delay);
}

/** Runs the panels again. */
function refresh() {
  if (linkHoldsFile) return send("poll");
  [waiting, lastRefresh] = ["refresh", performance.now()];
  after(PATIENCE_MS, () => send("poll"));
  link.runPage();
}

/** While work goes on, the panels take only a small share of the time: the slower the machine, the rarer they run. */
function nextRefresh() {
  if (!news.busy) return lastActive + REST_MS;
  const pause = Math.min(Math.max(BUSY_REFRESH_MS, refreshTook / BUSY_REFRESH_SHARE), MOST_BUSY_REFRESH_MS);
  return Math.max(lastActive + pause / 2, lastRefresh + pause);
}

/** Sends whatever the server does not know yet; failing that, plans the next poll or refresh of the panels. */
export function sync() {
  // With the shortcut, an edit need not wait for a poll or for the panels.
  if (!server || (waiting && (!shortcut || waiting === "news")) || !(store.own || eventCount)) return;
  const known = sent?.revision === store.revision && sent.applied === applied && sent.eventCount === eventCount;
  if (!known || sent.context !== JSON.stringify(circumstances())) {
    lastActive = performance.now();
    return send("news");
  }
  if (waiting) return;
  const refreshDue = nextRefresh() - performance.now();
  if (news.outdated && !ui.drag && (!news.busy || refreshDue < pollPause)) after(refreshDue, refresh);
  else if (news.busy) after(pollPause, () => send("poll"));
  else clearTimeout(timer);
}

/**
 * Asks the server to do something, exactly once.
 * @param {string} type
 * @param {Record<string, any>} details
 * @param {boolean} supersedes Whether it replaces earlier events of its name, as a slider's values do.
 */
export function tell(type, details = {}, supersedes = false) {
  if (supersedes) events = events.filter((event) => event.name !== details.name);
  events.push({ id: ++eventCount, type, ...details });
  sync();
}

/** Whether the server has dealt with everything that it was told. */
export const caughtUp = () => !events.length;

/** Everything on the canvas that a reply can change. */
const shown = () => JSON.stringify([server, served.status, served.revision, served.unreachable, have, events.length]);

/** @param {any} reply */
function receive(reply) {
  if (reply.server !== server) {
    // A new server session knows nothing: it gets the whole scene.
    [server, applied, have, base, sent, waiting] = [reply.server, 0, {}, null, null, null];
  } else if (reply.number <= newestReply) return;
  [shortcut, newestReply] = [reply.shortcut, reply.number];
  const before = shown();
  events = events.filter((event) => event.id > reply.handled);
  if (sent && reply.serial === serial) takeAnswer(reply);
  for (const command of reply.commands.filter(({ id }) => id > applied)) {
    applied = command.id;
    COMMANDS[command.type](command);
  }
  const uneventful = !reply.commands.length && shown() === before;
  pollPause = uneventful ? Math.min(1.5 * pollPause, MOST_POLL_MS) : POLL_MS;
  if (!uneventful) redraw();
  sync();
}

/** @param {any} reply */
function takeAnswer(reply) {
  if (waiting === "refresh") refreshTook = performance.now() - lastRefresh;
  [waiting, served.unreachable] = [null, false];
  news = reply;
  base = reply.holds ? sent : null;
  if (store.own && reply.revision === null) sent = null;
  // An answer to an earlier edit is never drawn. Within one drag the newest answer is, tied to the moving sites.
  if (!reply.status || sent?.epoch !== store.epoch) return;
  Object.assign(served, { status: reply.status, basis: sent.now, revision: sent.revision });
  for (const [name, [stamp, value]] of Object.entries(reply.parts)) {
    if (have[name] !== stamp) [have[name], served[name]] = [stamp, value];
  }
}

export function connect() {
  link.onReply = receive;
  if (link.reply) receive(link.reply);
}
