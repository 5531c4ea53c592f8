/** The small parts that views share. */
import { button, fill, h } from "./dom.js";
import { picture } from "./picture.js";

export const percent = (share) => `${Math.round(100 * share)}%`;

export const count = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

export const heading = (title, subtitle, ...controls) =>
  h("div", { class: "heading" },
    h("div", {}, h("h1", {}, title), h("p", { class: "muted" }, subtitle)),
    h("div", { class: "row" }, controls));

export const card = (title, ...children) => h("section", { class: "card stack" }, h("h2", {}, title), children);

/** @param {"info" | "warn" | "bad" | "loud"} tone */
export const notice = (tone, ...children) =>
  h("div", { class: `notice ${tone}`, role: tone === "bad" || tone === "loud" ? "alert" : "status" }, children);

export const emptyState = (title, text, ...actions) =>
  h("section", { class: "card empty" },
    picture("empty"), h("h2", {}, title), h("p", { class: "muted" }, text), h("div", { class: "row" }, actions));

export const field = (name, control) => h("label", { class: "field" }, h("span", {}, name), control);

export const check = (box, ...text) => h("label", { class: "check" }, box, h("span", {}, text));

/** @param {[string, string][]} choices each a value and its name */
export const select = (id, choices, value, onChange) =>
  h("select", { id, onchange: (event) => onChange?.(event.target.value) },
    choices.map(([each, name]) => h("option", { value: each, selected: each === value }, name)));

/** One figure with its name. */
export const figure = (name, value, ...notes) =>
  h("div", { class: "card figure" }, h("span", { class: "muted" }, name), h("strong", {}, value), h("small", { class: "muted" }, notes));

/** A bar that is filled to a share. */
export const meter = (share, colour = "var(--accent)") =>
  h("span", { class: "meter", "aria-hidden": "true" },
    h("span", { style: { width: `${100 * Math.min(1, Math.max(0, share))}%`, background: colour } }));

/** A table whose rows each start with their name. */
export const table = (columns, rows) =>
  h("div", { class: "scroll" },
    h("table", {},
      h("thead", {}, h("tr", {}, columns.map((name) => h("th", { scope: "col" }, name)))),
      h("tbody", {}, rows.map(([name, ...cells]) =>
        h("tr", {}, h("th", { scope: "row" }, name), cells.map((cell) => h("td", {}, cell)))))));

/** A button that runs its work once at a time, and puts a failure into `messages`. */
export function action(text, messages, work, attributes) {
  const control = button(text, async () => {
    if (control.ariaDisabled) return;
    control.ariaDisabled = "true";
    fill(messages);
    try {
      await work();
    } catch (error) {
      fill(messages, notice("bad", error.message));
    }
    control.ariaDisabled = null;
  }, attributes);
  return control;
}
