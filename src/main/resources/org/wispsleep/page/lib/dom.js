/** Builds elements. Strings always become text nodes, never markup. */

/** @typedef {Node | string | number | false | null | undefined | Child[]} Child */

const present = (value) => value !== false && value !== null && value !== undefined;

/** Replaces an element's children. @param {Element} element @param {...Child} children */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(present));
  return element;
}

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (!present(value)) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "style") Object.entries(value).forEach(([key, v]) => element.style.setProperty(key, v));
    else element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, children);
}

/** An HTML element. `onNAME` adds a listener, and `style` is an object set through the CSSOM. */
export const h = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);

/** An SVG element, like {@link h}. */
export const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (text, onclick, attributes = {}) => h("button", { type: "button", onclick, ...attributes }, text);

/** The address of a view. @param {(string | undefined)[]} parts */
export const address = (parts) => `#/${parts.filter(Boolean).map(encodeURIComponent).join("/")}`;

export const link = (parts, text, className) => h("a", { href: address(parts), class: className }, text);

/** Loads the present view again. */
export const reload = () => dispatchEvent(new Event("hashchange"));

/** Runs a change that rebuilds elements, and gives the focus back to the one with the same id. */
export function keepingFocus(change) {
  const id = document.activeElement?.id;
  change();
  if (id && document.activeElement?.id !== id) document.getElementById(id)?.focus({ preventScroll: true });
}
