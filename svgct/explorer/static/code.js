// The Python call and the shell command that reproduce the figure.
import { byId } from "./dom.js";

const buttons = document.querySelectorAll("[data-copies]");

export function mountCode() {
  for (const button of buttons) button.addEventListener("click", () => copy(button));
}

export function showCode(drawn) {
  for (const button of buttons) {
    button.textContent = "Copy";
    byId(button.dataset.copies).textContent = drawn[button.dataset.copies];
  }
}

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
