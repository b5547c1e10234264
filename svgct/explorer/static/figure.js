// The figure and its printed statistics.
import { byId, el, fill } from "./dom.js";

export function mountFigure() {
  byId("enlarge").addEventListener("click", ({ target }) => {
    target.setAttribute("aria-pressed", byId("figure").classList.toggle("enlarged"));
  });
  addEventListener("keydown", ({ key, target }) => {
    if (key === "Escape" && target.closest("#masthead, #sidebar, #bar, #code")) byId("figure").focus();
  });
}

export function showFigure(markup) {
  const svg = new DOMParser().parseFromString(markup, "image/svg+xml").documentElement;
  const old = byId("figure").querySelector(":scope > svg");
  if (old) old.replaceWith(svg);
  else byId("figure").prepend(svg);
}

export function showStats(report) {
  // Sentences may wrap; the lines of a table, which hold runs of spaces, must not.
  const line = (text) => el("span", { class: text.includes("  ") ? null : "prose" }, `${text}\n`);
  fill(byId("stats"), report.split("\n").map(line));
}
