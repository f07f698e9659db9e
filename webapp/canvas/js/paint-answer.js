// The answer: chosen edges between the worst-case positions, hubs, and the layers that explain it.

import { answer, answerShown, overdue, showingOrdinary } from "./answer.js";
import { centreLines, chosenEdges, worstPoints } from "./answer-lines.js";
import { chart, route } from "./chart.js";
import { fill, fillerByKey, set, svg, whenChanged } from "./dom.js";
import { circlePath, crossPath, diamondPath, lens, piecesPath, pixel } from "./paths.js";
import { middleOf } from "./plane.js";
import { lists, samePair } from "./scene-edits.js";
import { shapes } from "./placed-sites.js";
import { served, ui } from "./state.js";
import { store } from "./store.js";
import { colour, markSize } from "./theme.js";

const rival = svg("path", { class: "wr-rival", "data-role": "rival" });
const farthest = svg("path", { class: "wr-farthest", "data-role": "farthest" });
const edges = svg("g", { class: "wr-edges" });
const fillEdges = fillerByKey(edges, "path");
const hubs = svg("g", { class: "wr-hubs" });
const worst = svg("g", { class: "wr-worst" });
const forced = svg("path", { class: "wr-forced", "data-role": "forced" });
const forbidden = svg("path", { class: "wr-forbidden", "data-role": "forbidden" });
const crosses = svg("path", { class: "wr-crosses" });
const pointedAt = svg("path", { class: "wr-pointed" });
const solved = svg("g", {}, rival, farthest, edges, hubs);
export const worstLayer = svg("g", {}, worst);
export const answerLayer = svg("g", {}, pointedAt, forbidden, crosses, forced, solved);

/**
 * A pair's line: where the answer has it, or else between the centres.
 * @param {[string, string]} pair
 */
const lineOf = (pair) =>
  (chosenEdges().find(({ ends }) => samePair(ends, pair)) ?? centreLines([pair])[0])?.pieces ?? [];

/** @param {{pieces: number[][][]}[]} lines */
const pathOf = (lines) => lines.map(({ pieces }) => piecesPath(pieces)).join("");

const paintChosen = whenChanged(
  () => [chosenEdges(), lens.camera, markSize()],
  () => {
    const [size, groups] = [markSize(), new Map(answer().groups)];
    const tint = (id) => groups.has(id) && `stroke:${colour(`group${groups.get(id)}`)}`;
    const edge = ({ ends, pieces }) => ({
      "data-role": "edge",
      "data-from": ends[0],
      "data-to": ends[1],
      d: piecesPath(pieces),
      style: tint(ends[0]),
    });
    fillEdges(new Map(chosenEdges().map((chosen) => [JSON.stringify(chosen.ends), edge(chosen)])));
    const mark = ([id, [cx, cy]]) => ({ "data-role": "worst", "data-of": id, cx, cy, r: 6.5 * size });
    fill(
      worst,
      "circle",
      [...worstPoints()].map(([id, point]) => mark([id, pixel(point)])),
    );
    const places = answer()
      .hubs.map((id) => worstPoints().get(id) ?? shapes().get(id)?.centre)
      .filter(Boolean);
    fill(
      hubs,
      "path",
      places.map((point) => ({ "data-role": "hub", d: diamondPath(point, 9 + 6 * size) })),
    );
  },
);

/** @param {"rival" | "farthest"} name */
const part = (name) => (answerShown() && served[name]) || null;

const paintRival = whenChanged(
  () => [part("rival"), part("rival") && shapes(), lens.camera],
  () => set(rival, { d: pathOf(centreLines(part("rival"))) }),
);

const paintFarthest = whenChanged(
  () => [part("farthest"), chart(), lens.camera, markSize()],
  () => {
    const dot = (end) => circlePath(chart().place(end), 3 * markSize());
    const withEnds = (line) => piecesPath(route(line)) + dot(line[0]) + dot(line.at(-1));
    set(farthest, { d: (part("farthest") ?? []).map(withEnds).join("") });
  },
);

const paintForcing = whenChanged(
  () => [store.scene, chosenEdges(), shapes(), lens.camera, ui.selectedEdge, ui.hover],
  () => {
    const barred = centreLines(store.scene.forbidden);
    set(forbidden, { d: pathOf(barred) });
    set(crosses, { d: barred.map(({ pieces }) => crossPath(middleOf(pieces), 5)).join("") });
    const kept = store.scene.forced?.length
      ? chosenEdges().filter(({ ends }) => lists(store.scene, "forced", ends))
      : [];
    set(forced, { d: pathOf(kept.length ? kept : centreLines(store.scene.forced)) });
    set(pointedAt, {
      d: [ui.selectedEdge, ui.hover?.ends]
        .filter(Boolean)
        .map((pair) => piecesPath(lineOf(pair)))
        .join(""),
    });
  },
);

function paintStaleness() {
  for (const group of [solved, worstLayer]) set(group, { class: overdue() && "wr-stale" });
  set(edges, { class: showingOrdinary() ? "wr-edges wr-ordinary" : "wr-edges" });
}

export const answerPainters = [paintChosen, paintRival, paintFarthest, paintForcing, paintStaleness];
