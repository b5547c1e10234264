// The ordered list of the variables that are plotted.
import { byId, el, fill } from "./dom.js";
import { setState } from "./state.js";
import { counted, listed } from "./wording.js";

export function showVariables(state, dataset, handles) {
  if (handles.includes("variables") || !dataset.variables.length) {
    fill(byId("variables"));
    return;
  }
  const chosen = state.variables;
  const set = (variables) => setState({ variables });
  const taken = [...chosen, ...listed(state.options.by)];
  const spare = dataset.variables.find(({ name }) => !taken.includes(name));
  const row = (name, index) =>
    el(
      "div",
      { class: "variable" },
      variableSelect(dataset, name, index, (other) => set(exchanged(chosen, index, other))),
      command("↑", `Move ${name} up`, index > 0, () => set(exchanged(chosen, index - 1, name))),
      command("×", `Remove ${name}`, chosen.length > 1, () => set(chosen.toSpliced(index, 1))),
    );
  const add = command("+ Add", "Add a variable", spare, () => set([...chosen, spare.name]));
  const heading = el("div", { class: "heading" }, el("h2", {}, "Variables"), add);
  fill(byId("variables"), heading, chosen.map(row));
}

/** The list with `name` at `index`. If it was elsewhere in the list, the two change places. */
export const exchanged = (names, index, name) =>
  names.map((each, at) => (at === index ? name : each === name ? names[index] : each));

export function variableSelect({ variables }, chosen, index, choose) {
  const known = variables.some(({ name }) => name === chosen);
  const entry = ({ name, levels, sample }) =>
    el(
      "option",
      { value: name, selected: name === chosen, title: sample?.join(", ") },
      levels == null ? name : `${name} (${levels.toLocaleString("en")})`,
    );
  const { levels } = variables.find(({ name }) => name === chosen) ?? {};
  const attributes = {
    "aria-label": `Variable ${index + 1}`,
    "data-key": `variable ${index}`,
    title: levels == null ? null : `${chosen}: ${counted(levels, "level")}`,
    onchange: ({ target }) => choose(target.value),
  };
  return el("select", attributes, known ? null : entry({ name: chosen }), variables.map(entry));
}

/** A small button. It is never truly disabled, so that it keeps the focus. */
function command(text, label, possible, act) {
  const attributes = { class: "quiet", title: label, "aria-label": label, "data-key": label };
  const onclick = possible ? act : null;
  return el("button", { ...attributes, "aria-disabled": !possible, onclick }, text);
}
