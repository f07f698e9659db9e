// The conversation with the host (see docs/protocol.md): one request in flight, repeated after a time-out.

import { COMMANDS } from "./commands.js";
import { difference } from "./difference.js";
import { layerOn } from "./layers.js";
import { PIECE_CHARACTERS, piecesOf } from "./pieces.js";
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
const REFUSED_PATIENCE_MS = 700;
const BULKY_CHARACTERS = 100_000;
// For scenes this small the ordinary answer comes along at rest, so that the switch needs no round trip.
const FEW_SITES = 30;

/** @type {import("./protocol.js").Link} */
let link;
/** The request in flight, its pieces if it is long, and how many of those have arrived. */
let outgoing = null;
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
const newServerListeners = [];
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
  layers: [
    ...["allowed", "farthest"].filter(layerOn),
    ...(ui.ordinary || layerOn("rival") || (!ui.drag && store.scene.sites.length <= FEW_SITES) ? ["ordinary"] : []),
  ],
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
  const text = JSON.stringify(request);
  const pieces = link.pieces && text.length > PIECE_CHARACTERS ? piecesOf(request, text) : null;
  outgoing = { request, text, pieces, arrived: 0 };
  deliver(0);
}

/** @param {number} attempt A repeat keeps its serial number, so a reply that was merely slow still counts. */
function deliver(attempt) {
  const { request, pieces, arrived } = outgoing;
  // Streamlit passes on a text only if it differs from the last.
  const text = `${(pieces ? JSON.stringify(pieces[arrived]) : outgoing.text).slice(0, -1)},"attempt":${attempt}}`;
  after((PATIENCE_MS + text.length / CHARACTERS_A_MS) * Math.min(attempt + 1, 3), () => {
    served.unreachable ||= attempt > 0;
    redraw();
    restShortcut(server);
    deliver(attempt + 1);
    wakeServer();
  });
  // Events need a run of the page's script; an edit, a poll or an early piece does not.
  const needsScript = (request.events.length || linkHoldsFile) && (!pieces || arrived === pieces.length - 1);
  if (needsScript) linkHoldsFile = request.events.length > 0 && outgoing.text.length > BULKY_CHARACTERS;
  if (needsScript || !shortcut || !shortcutWorks(server)) return link.send(text);
  const awaited = () => outgoing?.request === request && outgoing.arrived === arrived;
  askDirectly(shortcut, server, text).then((reply) => {
    if (!awaited()) return;
    if (reply) return receive(reply);
    link.send(text);
    wakeServer();
    // If the other way is silent too, the app has most likely stopped.
    setTimeout(() => {
      served.unreachable ||= awaited();
      redraw();
    }, REFUSED_PATIENCE_MS);
  });
}

/** @param {number} arrived */
function deliverNextPiece(arrived) {
  if (!outgoing?.pieces || arrived <= outgoing.arrived) return;
  [outgoing.arrived, served.unreachable] = [arrived, false];
  deliver(0);
}

/**
 * A restarted server does not know the link's fragment until the whole page has run. Streamlit would merge this with a
 * request of the same moment into one run of that fragment, so it comes a little later.
 */
const wakeServer = () => setTimeout(() => link.runPage?.(), WAKE_MS);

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
  if (news.outdated && link.runPage && !ui.drag && (!news.busy || refreshDue < pollPause)) after(refreshDue, refresh);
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
  if (supersedes) events = events.filter((event) => event.type !== type || event.name !== details.name);
  events.push({ id: ++eventCount, type, ...details });
  sync();
}

/** Whether the server has dealt with everything that it was told. */
export const caughtUp = () => !events.length;

export const readingFile = () => events.some(({ type }) => type === "file");

/** @param {() => void} listener Called when the host has started anew, and so knows nothing that it was told. */
export const onNewServer = (listener) => void newServerListeners.push(listener);

/** Everything on the canvas that a reply can change. */
const shown = () => JSON.stringify([server, served.status, served.revision, served.unreachable, have, events.length]);

/** @param {import("./protocol.js").Reply} reply */
function receive(reply) {
  if (reply.server !== server) {
    // A new server session knows nothing: it gets the whole scene.
    [server, applied, have, base, sent, waiting, outgoing] = [reply.server, 0, {}, null, null, null, null];
    for (const listener of newServerListeners) queueMicrotask(listener);
  } else if (reply.number <= newestReply) return;
  [shortcut, newestReply] = [reply.shortcut, reply.number];
  const before = shown();
  events = events.filter((event) => event.id > reply.handled);
  if (sent && reply.serial === serial) takeAnswer(reply);
  else if (reply.received?.[0] === serial) deliverNextPiece(reply.received[1]);
  for (const command of reply.commands.filter(({ id }) => id > applied)) {
    applied = command.id;
    COMMANDS[command.type]?.(command);
    if (command.base) base = { revision: command.base, now: store.now };
  }
  const uneventful = !reply.commands.length && shown() === before;
  pollPause = uneventful ? Math.min(1.5 * pollPause, MOST_POLL_MS) : POLL_MS;
  if (!uneventful) redraw();
  sync();
}

/** @param {import("./protocol.js").Reply} reply */
function takeAnswer(reply) {
  if (waiting === "refresh") refreshTook = performance.now() - lastRefresh;
  [waiting, outgoing, served.unreachable] = [null, null, false];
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

/** Asks the host for its token. The reply to this carries nothing else. */
function greet() {
  const nothing = { revision: null, base: null, changes: {}, settings: {}, guest: null, applied, have, events: [] };
  after(PATIENCE_MS, greet);
  link.send?.(JSON.stringify({ server, serial, ...nothing, ...circumstances() }));
}

/** @param {import("./protocol.js").Link} given */
export function connect(given) {
  link = given;
  link.onReply = receive;
  if (link.reply) receive(link.reply);
  else if (!link.runPage) greet();
}
