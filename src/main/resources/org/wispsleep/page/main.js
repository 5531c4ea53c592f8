/** Signs in, and shows the view that the address names: #/VIEW/USER/REST. */
import { bedsView } from "./beds/view.js";
import { get, session } from "./lib/api.js";
import { button, fill, h, link } from "./lib/dom.js";
import { themeButton } from "./lib/theme.js";
import { emptyState, field, notice, select } from "./lib/widgets.js";
import { uploadCard } from "./night/upload.js";
import { nightView } from "./night/view.js";
import { setupView } from "./setup/view.js";
import { signIn } from "./sign-in.js";
import { trainingView } from "./training/view.js";
import { trendsView } from "./trends/view.js";

/**
 * @typedef {object} Context What a view is given.
 * @property {{administrator: boolean, user?: string}} me
 * @property {{id: string, bed?: string, zone: string}} user set if the view is of one user
 * @property {?HTMLElement} picker chooses another user, if there is one
 * @property {string} [rest] the last part of the address
 * @property {AbortSignal} signal aborts when the view is left
 */

/** @type {{id: string, name: string, show: (context: Context) => Promise<Node>, ofUser?: boolean, administrator?: boolean}[]} */
const VIEWS = [
  { id: "beds", name: "Beds", show: bedsView },
  { id: "night", name: "Night", show: nightView, ofUser: true },
  { id: "trends", name: "Trends", show: trendsView, ofUser: true },
  { id: "setup", name: "Set-up", show: setupView, administrator: true },
  { id: "training", name: "Training", show: trainingView, ofUser: true, administrator: true },
];

const LOOPBACK = /^(localhost\.?|127(\.\d+){3}|\[::1\])$/;

const main = document.querySelector("main");
let leaving = new AbortController();
let lastUser;

async function route(event) {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  const focused = document.activeElement?.id;
  main.setAttribute("aria-busy", "true");
  const content = await open(signal).catch((error) => (signal.aborted ? null : failure(error)));
  if (signal.aborted) return;
  fill(main, content);
  main.removeAttribute("aria-busy");
  if (event) {
    scrollTo(0, 0);
    const target = main.querySelector("[autofocus]") ?? document.getElementById(focused) ?? main;
    target.focus({ preventScroll: true });
  }
}

async function open(signal) {
  const [, id, userId, rest] = location.hash.split("/").map(decodeURIComponent);
  const me = await get("me", signal);
  const views = VIEWS.filter((view) => me.administrator || !view.administrator);
  const view = views.find((each) => each.id === id) ?? views[0];
  frame(me, views, view);
  if (!view.ofUser) return view.show({ me, signal });

  const users = await get("users", signal);
  const user = userId
    ? users.find((each) => each.id === userId)
    : (users.find((each) => each.id === lastUser) ?? users[0]);
  if (!user) {
    const title = userId ? `There is no sleeper “${userId}”` : "No sleepers yet";
    return h("div", { class: "stack" },
      emptyState(title, "Each bed in the settings names its sleeper, and a recording can add one.", link(["beds"], "See the beds", "button")),
      me.administrator && (await uploadCard(undefined, signal)));
  }
  lastUser = user.id;
  const choices = users.map((each) => [each.id, each.bed ? `${each.id} · ${each.bed}` : each.id]);
  const choose = (other) => (location.hash = link([view.id, other, rest]).hash);
  const picker = users.length > 1 ? field("Sleeper", select("sleeper", choices, user.id, choose)) : null;
  return view.show({ me, user, picker, rest, signal });
}

/** Draws what surrounds the view. Without `me`, nobody is signed in. */
function frame(me, views = [], current) {
  document.title = current ? `${current.name} · wispsleep` : "wispsleep";
  const tab = (view) => h("a", { href: `#/${view.id}`, "aria-current": view === current && "page" }, view.name);
  fill(document.querySelector("nav"), views.map(tab));
  const signOut = () => {
    leaving.abort(); // First, since a view may need the token to clean up.
    session.forget();
  };
  fill(document.getElementById("tools"), themeButton(), me?.tokenRequired && button("Sign out", signOut, { class: "quiet" }));
  document.getElementById("simulated").hidden = !me?.simulated;
  const exposed = me && !me.tokenRequired && !LOOPBACK.test(location.hostname);
  fill(document.querySelector("footer"),
    exposed && notice("bad", "This service has no token. Everyone who can open this address can read and erase all data. Set WISPSLEEP_TOKEN."),
    me && `wispsleep ${me.version} · Not a medical device. It does not prevent falls.`);
}

function failure(error) {
  if (error.status !== 401) {
    return emptyState("This view could not be shown", error.message, button("Try again", route, { class: "primary" }));
  }
  frame();
  return signIn();
}

addEventListener("hashchange", route);
addEventListener("session", route);
route();
