// One form control for each kind of option: `{node, show(value)}`. `set(null)` means the default.
import { el, fill, same } from "./dom.js";
import { listed, spelled } from "./wording.js";

export function field(option, variables, set) {
  const id = `option-${option.name}`;
  switch (option.kind) {
    case "bool":
      return checkbox(id, option, set);
    case "choice":
      return menu(id, option, option.choices, set);
    case "variable": {
      const optional = option.default === true || option.name === "count";
      return menu(id, option, optional ? [...variables, false] : variables, set);
    }
    case "variables":
      return several(id, variables, set);
    default:
      return typed(id, option, set);
  }
}

function checkbox(id, option, set) {
  const node = el("input", { id, type: "checkbox", onchange: () => set(node.checked) });
  return { node, show: (value) => (node.checked = Boolean(value ?? option.default)) };
}

function menu(id, option, choices, set) {
  let values = [];
  const node = el("select", { id, onchange: () => set(values[node.selectedIndex]) });
  const text = (value) => (value === false ? "none" : spelled(value) || "default");
  const offered = choices.includes(option.default) ? choices : [null, ...choices];
  const show = (value) => {
    const wanted = value ?? (offered.includes(null) ? null : option.default);
    const next = offered.includes(wanted) ? offered : [...offered, wanted];
    if (!same(next, values)) fill(node, next.map((each) => el("option", {}, text(each))));
    values = next;
    node.selectedIndex = values.indexOf(wanted);
  };
  return { node, show };
}

function several(id, variables, set) {
  const node = el("div", { class: "chips" });
  const show = (value) => {
    const chosen = listed(value);
    const without = (name) => chosen.filter((each) => each !== name);
    const onchange = ({ target }) => set([...chosen, target.value]);
    const spare = variables.filter((name) => !chosen.includes(name));
    fill(
      node,
      chosen.map((name) => chip(name, `Remove ${name}`, () => set(without(name)))),
      el(
        "select",
        { id, "data-key": id, onchange },
        el("option", { value: "" }, chosen.length ? "add…" : "none"),
        spare.map((name) => el("option", { value: name }, name)),
      ),
    );
  };
  return { node, show };
}

function typed(id, option, set) {
  const numeric = option.kind === "number";
  const read = (text) => (numeric ? Number(text) : { words: text });
  const node = el("input", {
    id,
    ...(numeric ? { type: "number", step: "any", min: option.min, max: option.max } : {}),
    placeholder: spelled(option.default),
    autocomplete: "off",
    spellcheck: "false",
    onchange: () => set(node.value.trim() ? read(node.value) : null),
  });
  let last;
  const show = (value) => {
    // What is being typed survives a redraw for some other reason.
    if (spelled(value) !== last || node !== document.activeElement) node.value = spelled(value);
    last = spelled(value);
  };
  return { node, show };
}

export const chip = (text, label, onclick) =>
  el("button", { title: label, "aria-label": label, "data-key": label, onclick }, el("span", {}, text), "×");
