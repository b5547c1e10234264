// The Figure and Data tabs.
import { byId } from "./dom.js";
import { getState, setView } from "./state.js";
import { showTable } from "./table.js";

const TABS = ["figure", "data"];
const openTab = ({ view }) => (view.panel === "data" ? "data" : "figure");
const open = (tab) => setView({ panel: tab === "data" ? tab : null });

export function mountTabs() {
  for (const tab of TABS) {
    byId(`${tab}-tab`).addEventListener("click", () => open(tab));
    byId(`${tab}-tab`).addEventListener("keydown", ({ key, altKey }) => {
      if (altKey || !["ArrowLeft", "ArrowRight"].includes(key)) return;
      const other = TABS.find((each) => each !== openTab(getState()));
      byId(`${other}-tab`).focus();
      open(other);
    });
  }
}

export function showTab(state) {
  for (const tab of TABS) {
    const selected = tab === openTab(state);
    byId(`${tab}-tab`).setAttribute("aria-selected", selected);
    byId(`${tab}-tab`).tabIndex = selected ? 0 : -1;
    byId(`${tab}-panel`).hidden = !selected;
  }
  byId("enlarge").hidden = openTab(state) === "data";
  if (openTab(state) === "data") showTable(state);
}
