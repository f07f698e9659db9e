// Says that the scene on the canvas is a visitor, and offers the way back to the user's own.

import { button, html, set } from "./dom.js";
import { notify } from "./notices.js";
import { adopt, leave, store } from "./store.js";

const label = html("span");

function keep() {
  adopt();
  notify("This is your scene now. Undo brings back the one you had.");
}

export const guestBanner = html(
  "div",
  { class: "wr-island wr-guest", "data-role": "guest" },
  label,
  button("Make it mine", keep),
  button("Back to my scene", leave),
);

export function paintGuestBanner() {
  set(guestBanner, { hidden: !store.guest });
  set(label, { text: store.guest?.label, title: store.guest?.label });
}
