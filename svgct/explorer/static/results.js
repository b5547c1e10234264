// The Data and Statistics tabs, which are filled only while they are open.
import { download, latest } from "./api.js";
import { isPasted } from "./datasets.js";
import { byId, el, fill, parsed } from "./dom.js";
import { withDefaults } from "./extensions.js";
import { showError } from "./notices.js";
import { withRemedies } from "./options/remedies.js";
import { openTab } from "./panes.js";
import { getState, setView } from "./state.js";
import { caption } from "./wording.js";

const tables = ({ html }) => parsed(html);

const facts = ({ facts, decisions }) => [
  el(
    "dl",
    {},
    facts.map(([name, fact]) => [el("dt", {}, caption(name)), el("dd", {}, fact)]),
  ),
  el(
    "ul",
    {},
    decisions.map(({ choice, evidence, parts }) =>
      el(
        "li",
        {},
        `${choice[0].toUpperCase()}${choice.slice(1)}, as ${evidence}. `,
        el("span", { class: "muted" }, withRemedies({ parts }), "."),
      ),
    ),
  ),
];

function part(id, route, render) {
  const ask = latest();
  return async (body) => {
    try {
      const reply = await ask(`api/${route}`, body);
      if (reply) fill(byId(id), render(reply));
    } catch (error) {
      fill(byId(id), el("p", { class: "muted" }, withRemedies(error)));
    }
  };
}

const PARTS = {
  figure: [],
  data: [part("crosstab", "crosstab", tables), part("facts", "reading", facts)],
  stats: [part("stats", "report", tables)],
};

export function mountResults() {
  byId("percent").addEventListener("change", ({ target }) => setView({ percent: target.value || null }));
  byId("save-table").addEventListener("click", () =>
    download("api/crosstab", { ...getState(), percent: getState().view.percent, format: "csv" }).catch(
      showError,
    ),
  );
  byId("source").addEventListener("click", () => download("api/source", getState()).catch(showError));
}

export function showResults(state) {
  const { percent } = state.view;
  byId("percent").value = percent ?? "";
  byId("source").hidden = !isPasted(state.data);
  return Promise.all(PARTS[openTab(state)].map((show) => show({ ...withDefaults(state), percent })));
}
