// Each option that a notice names becomes its control: a button that sets it or shows it.
import { plotNamed } from "../catalog.js";
import { byId, el } from "../dom.js";
import { reveal } from "../panes.js";
import { getState } from "../state.js";
import { changeOptions } from "../variables/choosing.js";
import { inWords, labelOf } from "../wording.js";

/** A notice or an error as text and buttons. */
export function withRemedies({ parts, message = "" }) {
  const known = plotNamed(getState()?.plot)?.options.map(({ name }) => name) ?? [];
  return (parts ?? [message]).map((part) => (known.includes(part.option) ? control(part) : (part.text ?? part)));
}

function control({ option, value }) {
  const button = (text, onclick) => el("button", { class: "advice", onclick }, text);
  const set = () => changeOptions({ [option]: added(getState().options[option], value) });
  if (value !== null) return button(inWords(option, value), set);
  const shown = byId(`option-${option}`);
  return shown ? button(labelOf(option), () => reveal(byId(`option-${option}`))) : `“${labelOf(option)}”`;
}

/** A remedy for one variable leaves the settings of the others. */
function added(old, value) {
  const maps = [old, value].every((each) => each?.constructor === Object && !each.words);
  if (!maps) return value;
  const entries = Object.entries(value).map(([key, each]) => [key, added(old[key], each)]);
  return { ...old, ...Object.fromEntries(entries) };
}
