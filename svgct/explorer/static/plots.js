// Choosing the plot. The variables and their settings stay, whether or not it can take them.
import { latest } from "./api.js";
import { catalog, optionsIn } from "./catalog.js";
import { byId, el, fill } from "./dom.js";
import { withRemedies } from "./options/remedies.js";
import { getState, merged, orNull, pick, setState } from "./state.js";
import { withVariables } from "./variables/choosing.js";
import { caption } from "./wording.js";

const NAMES = {
  cc_plot: "CC plot",
  double_decker: "Double-decker",
  heatmap: "Heat map",
  kite_square: "Kite-square",
};
const ask = latest();
let tried;

export function mountPlots() {
  const menu = byId("plot");
  const entry = ({ name }) =>
    el("option", { value: name }, el("strong", {}, NAMES[name] ?? caption(name)), el("small"));
  fill(menu, el("button", {}, el("selectedcontent")), catalog.plots.map(entry));
  explain({});
  menu.addEventListener("change", () => choose(menu.value));
  for (const type of ["pointerdown", "focus"]) menu.addEventListener(type, tryPlots);
}

const question = ({ data, plot, variables, options }) => ({
  data,
  variables,
  plot: "mosaic",
  options: pick(options, [...optionsIn(plot, "data", "levels"), "by"]),
});

export function showPlot(state) {
  byId("plot").value = state.plot;
  if (!tried || tried === JSON.stringify(question(state))) return;
  tried = undefined;
  explain({});
}

/** Trying every plot takes a moment, so it waits until the menu is used. */
async function tryPlots() {
  const body = question(getState());
  if (tried === JSON.stringify(body) || !body.variables.length) return;
  const asked = (tried = JSON.stringify(body));
  const objections = await ask("api/objections", { ...body, parts: true }).catch(() => undefined);
  if (objections && tried === asked) explain(objections);
}

function explain(objections) {
  catalog.plots.forEach(({ name, summary }, index) => {
    const option = byId("plot").options[index];
    const parts = withRemedies(objections[name] ?? {});
    const reason = parts.map((part) => part.textContent ?? part).join("");
    option.classList.toggle("unsuited", Boolean(reason));
    option.title = reason;
    fill(option.lastChild, el("span", {}, ": "), reason.replace(`${name} `, "") || summary);
  });
}

/** The options of the plot that is left wait in `view.earlier` for its return. */
function choose(plot) {
  const { variables, options, view, ...state } = getState();
  const own = pick(options, optionsIn(state.plot, "plot", "emphasis"));
  const common = pick(options, optionsIn(plot, "data", "levels", "page", "text"));
  const before = view.earlier?.[plot] ?? { variables, options: {} };
  const restored = withVariables({ plot, view: {}, ...before }, variables).options;
  const earlier = merged(view.earlier, {
    [plot]: null,
    [state.plot]: orNull(own) && { variables, options: own },
  });
  setState({
    plot,
    options: { ...restored, ...common },
    view: merged(pick(view, ["panel", "emptied"]), { earlier: orNull(earlier) }),
  });
}
