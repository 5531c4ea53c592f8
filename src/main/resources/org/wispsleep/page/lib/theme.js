/** Light or dark: as the device is, until the button is pressed. */
import { button, svg } from "./dom.js";

const KEY = "wispsleep.theme";
const root = document.documentElement;
root.dataset.theme = localStorage.getItem(KEY) ?? "";

export function themeButton() {
  const toggle = () => {
    const device = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const next = (root.dataset.theme || device) === "dark" ? "light" : "dark";
    root.dataset.theme = next === device ? "" : next;
    localStorage.setItem(KEY, root.dataset.theme);
  };
  const icon = svg("svg", { viewBox: "0 0 20 20", width: 18, height: 18, "aria-hidden": "true" },
    svg("circle", { cx: 10, cy: 10, r: 8, fill: "none", stroke: "currentColor", "stroke-width": 1.6 }),
    svg("path", { d: "M10 2a8 8 0 0 1 0 16z", fill: "currentColor" }));
  return button(icon, toggle, { id: "theme", class: "quiet", "aria-label": "Switch between light and dark" });
}
