/** The form that asks for a token. */
import { session } from "./lib/api.js";
import { h } from "./lib/dom.js";
import { check, field, notice } from "./lib/widgets.js";

/** @returns {HTMLElement} */
export function signIn() {
  const refused = session.token() !== null;
  const token = h("input", {
    id: "token",
    type: "password",
    required: true,
    autofocus: true,
    autocomplete: "current-password",
    pattern: "\\s*[ -~]+\\s*",
    title: "A token has no accented letters",
  });
  const keep = h("input", { type: "checkbox" });
  const onsubmit = (event) => {
    event.preventDefault();
    session.keep(token.value.trim(), keep.checked);
  };
  return h("form", { class: "card stack narrow", onsubmit },
    h("h1", {}, "Sign in"),
    h("p", { class: "muted" }, "Use the administrator’s token, or one that was issued to you."),
    refused && notice("bad", "That token was not accepted. It may be mistyped or revoked."),
    field("Token", token),
    check(keep, "Stay signed in on this device"),
    h("button", { class: "primary" }, "Sign in"));
}
