// Errors and warnings, below the figure.
import { byId, el, fill, same } from "./dom.js";
import { withRemedies } from "./options/remedies.js";

let shown = [];

export function showError(error, ...notes) {
  fill(byId("error"), el("strong", {}, "Error: "), withRemedies(error), notes.length > 0 && el("small", {}, notes));
}

/** A draw failed: what is on the page no longer matches the form. `remedy` is a button or nothing. */
export function showFailure(error, remedy) {
  const kept = byId("figure").querySelector("svg");
  showWarnings([]);
  showError(error, kept && "The figure is the last that could be drawn. ", remedy);
  document.body.classList.add("outdated");
}

/** A draw succeeded, with these warnings. */
export function showWarnings(warnings) {
  document.body.classList.remove("outdated");
  fill(byId("error"));
  if (same(shown, warnings)) return;
  shown = warnings;
  fill(byId("warnings"), warnings.map((each) => el("p", {}, el("strong", {}, "Warning: "), withRemedies(each))));
}
