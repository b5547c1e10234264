// The Python call and the shell command that reproduce the figure.
import { byId, el, fill } from "./dom.js";

const buttons = document.querySelectorAll("[data-copies]");

export function mountCode() {
  for (const button of buttons) button.addEventListener("click", () => copy(button));
}

/** The lines are flowed to suit the boxes, but the text, which is what is copied, is untouched. */
export function showCode({ python, shell }) {
  for (const button of buttons) button.textContent = "Copy";
  fill(byId("python"), python.split(/((?<=\()\n {4}|,\n(?=\))|(?<=,)\n {4})/).map(pythonPart));
  fill(byId("shell"), shell.split(/( \\\n | )/).map(shellPart));
}

function pythonPart(text, index, parts) {
  if (index % 2 === 0) return text;
  const besideBracket = parts[index - 1].endsWith("(") || text.startsWith(",");
  return el("span", { class: "flowed", hidden: besideBracket }, text);
}

// A flag is kept whole, since browsers would break it at a hyphen.
const shellPart = (text) =>
  el("span", { class: text.startsWith("-") ? "word" : null, hidden: text === " \\\n " }, text);

async function copy(button) {
  const code = byId(button.dataset.copies);
  try {
    await navigator.clipboard.writeText(code.textContent);
    for (const each of buttons) each.textContent = each === button ? "Copied" : "Copy";
  } catch {
    window.getSelection().selectAllChildren(code);
    button.textContent = "Selected: press Ctrl+C";
  }
}
