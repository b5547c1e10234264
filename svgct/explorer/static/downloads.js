// A button for each format.
import { download } from "./api.js";
import { byId, el } from "./dom.js";
import { withDefaults } from "./extensions.js";
import { showError } from "./notices.js";
import { getState } from "./state.js";

export function mountDownloads(formats) {
  const button = (format) => {
    const name = format === "tex" ? "TikZ" : format.toUpperCase();
    const onclick = () =>
      download("api/download", { ...withDefaults(getState()), format }).catch(showError);
    return el("button", { "aria-label": `Download ${name}`, onclick }, name);
  };
  byId("downloads").append(...formats.map(button));
}
