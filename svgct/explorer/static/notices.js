// Errors and warnings, beside the figure.
import { byId, el, fill, same } from "./dom.js";

export function showError({ message }, note) {
  fill(byId("error"), el("strong", {}, "Error: "), message, note && el("small", {}, note));
}

/** A draw failed: what is on the page no longer matches the form. */
export function showFailure(error) {
  const kept = byId("figure").querySelector("svg");
  showWarnings([]);
  showError(error, kept && "The figure is the last that could be drawn.");
  document.body.classList.add("outdated");
}

/** A draw succeeded, with these warnings. */
export function showWarnings(warnings) {
  document.body.classList.remove("outdated");
  fill(byId("error"));
  const present = [...byId("warnings").children].map((node) => node.lastChild.textContent);
  if (same(present, warnings)) return;
  fill(byId("warnings"), warnings.map((text) => el("p", {}, el("strong", {}, "Warning: "), text)));
}
