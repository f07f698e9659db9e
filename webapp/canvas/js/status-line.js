// The result in one line, with the button that stops or resumes the search.

import { aboutThisScene, overdue } from "./answer.js";
import { tell } from "./connection.js";
import { button, html, set } from "./dom.js";
import { served, ui } from "./state.js";

const text = html("span");
const figure = html("strong", { "data-role": "cost" });
const quality = html("span", { class: "wr-quality", "data-role": "quality" });
const aside = html("span", { class: "wr-aside" });
const stop = button("Stop", () => tell("stop"), {
  class: "wr-stop",
  title: "Stop looking for a better answer or a proof",
});
const resume = button("Keep looking", () => tell("resume"));
const sentence = html("p", { role: "status" }, text, " ", figure, " ", quality, " ", aside);
export const statusLine = html("div", { class: "wr-status", "data-role": "result" }, sentence, stop, resume);

function current() {
  if (served.unreachable)
    return { state: "todo", text: "Waiting for the app to answer. Your scene is kept in this browser." };
  return (aboutThisScene() && served.status) || { state: "todo", text: "Solving…" };
}

export function paintStatusLine() {
  const status = current();
  set(statusLine, {
    hidden: Boolean(served.overlay?.hideAnswer) && !served.unreachable,
    "data-state": status.state,
    "data-cost": status.cost,
    "data-running": String(Boolean(status.running)),
  });
  // A screen reader hears the settled result, not every step towards it.
  set(sentence, {
    class: overdue() && status.figure && "wr-stale",
    "aria-busy": String(Boolean(ui.drag || status.running)),
  });
  set(text, { text: status.text });
  set(figure, { text: status.figure });
  set(quality, { text: status.quality, hidden: !status.quality });
  set(aside, { text: status.aside });
  set(stop, { hidden: !status.running || Boolean(ui.drag) });
  set(resume, { hidden: status.running || !status.resume });
}
