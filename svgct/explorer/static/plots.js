// Choosing the plot.
import { describe, pick } from "./datasets.js";
import { byId, el, fill, same } from "./dom.js";
import { getState, setState } from "./state.js";
import { caption } from "./wording.js";

const NAMES = { cc_plot: "CC plot", kite_square: "Kite-square", double_decker: "Double-decker" };

export function mountPlots({ plots }) {
  const named = (wanted) => plots.find(({ name }) => name === wanted);
  const entry = ({ name }) => el("option", { value: name }, NAMES[name] ?? caption(name));
  fill(byId("plot"), plots.map(entry));
  byId("plot").addEventListener("change", ({ target }) => choose(named(target.value)));
}

export function showPlot({ name, summary }) {
  byId("plot").value = name;
  byId("about").textContent = summary;
}

async function choose(plot) {
  const { suggested = {} } = await describe(getState(), plot).catch(() => ({}));
  const state = getState();
  const suited = suggested[plot.name] ?? [];
  // Variables that the user picked carry over, if the new plot takes that many.
  const picked = !same(state.variables, suggested[state.plot]);
  const keep = !suited.length || (picked && state.variables.length === suited.length);
  const common = plot.options.filter(({ name, group }) => group !== "plot" && (keep || name !== "by"));
  const options = pick(state.options, common.map(({ name }) => name));
  setState({ plot: plot.name, variables: keep ? state.variables : suited, options, view: {} });
}
