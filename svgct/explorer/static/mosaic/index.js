// The mosaic builder: variables and splits by key or button, and the log-linear model by ticks.
import { el, fill, takesKeys, useStyles } from "../dom.js";
import { getState, setState } from "../state.js";
import { builder } from "./builder.js";
import { fitSummary } from "./fit.js";
import { arranged, MOVES, namesOf, outOfStep, splitsOf } from "./moves.js";
import { termPicker } from "./terms.js";

useStyles(new URL("mosaic.css", import.meta.url));

export function mount({ tools, aside }) {
  const [fit, terms] = [el("div", { id: "fit", role: "status" }), el("div")];
  aside.append(el("section", { class: "mosaic-model" }, el("h2", {}, "Log-linear model"), terms, fit));
  let dataset = { variables: [] };

  function press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || takesKeys(event.target)) return;
    const move = MOVES.get(event.key.length === 1 ? event.key.toLowerCase() : event.key);
    if (!move) return;
    event.preventDefault();
    setState(move(getState(), dataset) ?? {});
  }

  addEventListener("keydown", press);
  return {
    handles: ["variables", "splits", "model", "shade", "tooltips"],
    prepare(state, described) {
      dataset = described;
      if (outOfStep(state)) {
        setState(arranged(state, namesOf(state), splitsOf(state)), { replace: true });
      }
      fill(tools, builder(state, dataset));
      fill(terms, termPicker(state));
    },
    update: (state, drawn) => fill(fit, fitSummary(drawn.stats)),
    unmount: () => removeEventListener("keydown", press),
  };
}
