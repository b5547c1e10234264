// Starts the page, and brings it up to date whenever the state changes.
import { post } from "./api.js";
import { catalog, loadCatalog, plotNamed } from "./catalog.js";
import { mountCode, showCode } from "./code.js";
import { describe, mountDatasets, showDataset } from "./datasets.js";
import { byId, el, same } from "./dom.js";
import { mountDownloads } from "./downloads.js";
import { extend, withDefaults } from "./extensions.js";
import { mountFigure, showFigure } from "./figure.js";
import { showError, showFailure, showWarnings } from "./notices.js";
import { showChanged } from "./options/changed.js";
import { showOptions } from "./options/form.js";
import { mountPanes, showTab } from "./panes.js";
import { mountPlots, showPlot } from "./plots.js";
import { mountResults, showResults } from "./results.js";
import { getState, setState, startState, subscribe } from "./state.js";
import { setVariables } from "./variables/choosing.js";
import { mountVariables, showVariables } from "./variables/list.js";

const MOST_PENDING = 2;
const SLOW = 400; // milliseconds
const pending = new Set();
let newest = 0;
let shown = {};

async function refresh(state) {
  const turn = ++newest;
  const current = () => turn === newest;
  byId("stage").setAttribute("aria-busy", true);
  const slow = setTimeout(() => (byId("busy").hidden = !current()), SLOW);
  // The form is shown even for unreadable data, since its options are the remedy.
  const dataset = await describe(state).catch(() => ({ columns: [], suggested: {} }));
  try {
    if (current()) await show(state, dataset, turn, current);
  } catch (error) {
    if (current()) showFailure(error, otherVariables(state, dataset));
  }
  clearTimeout(slow);
  if (!current()) return;
  byId("stage").setAttribute("aria-busy", false);
  byId("busy").hidden = true;
}

/** A button for the variables that suit the plot, unless they are the chosen ones. */
function otherVariables({ plot, variables }, { suggested, columns }) {
  const names = suggested[plot] ?? [];
  const labels = names.map((name) => columns.find((each) => each.name === name)?.label ?? name);
  const onclick = () => setVariables(names);
  return (
    names.length > 0 &&
    !same(names, variables) &&
    el("button", { class: "advice", onclick }, `Plot ${labels.join(" × ")} instead`)
  );
}

async function show(state, dataset, turn, current) {
  const plot = plotNamed(state.plot);
  if (!plot) throw new Error(`There is no plot named ${state.plot}: choose one from the list.`);
  const suggested = dataset.suggested[plot.name] ?? [];
  if (!state.variables.length && suggested.length && !state.view.emptied) {
    setState({ variables: suggested }, { replace: true });
    return;
  }
  const extension = await extend(plot.name);
  if (!current()) return;
  extension.prepare?.(state, dataset);
  if (!current()) return;
  // The server draws while the forms are brought up to date.
  const request = withDefaults(state);
  const key = JSON.stringify({ ...request, view: null });
  const empty = !state.variables.length && suggested.length > 0;
  const drawing = key !== shown.key && !empty && draw(request, current);
  showDataset(state, dataset);
  showPlot(state);
  showVariables(state, dataset);
  showOptions(state, plot, dataset, extension);
  showChanged(state);
  showTab(state);
  if (empty) throw new Error("no variable is chosen: tick one in the list");
  const results = showResults(state);

  if (drawing) {
    const drawn = await drawing;
    // During a drag every reply is superseded, but one that is newer than the screen's still helps.
    const { plot, data } = getState();
    if (!drawn || turn < shown.turn || plot !== state.plot || data !== state.data) return;
    showFigure(drawn.svg);
    showCode(request, drawn);
    shown = { key, drawn };
  }
  shown.turn = turn;
  showWarnings(shown.drawn.notices);
  extension.update?.(state, shown.drawn);
  await results;
}

/** Requests that are superseded while they wait are never sent, so held keys build no backlog. */
async function draw(request, current) {
  while (pending.size >= MOST_PENDING) await Promise.race(pending);
  if (!current()) return undefined;
  const reply = post("api/draw", request);
  const done = () => pending.delete(settled);
  const settled = reply.then(done, done);
  pending.add(settled);
  return reply;
}

async function start() {
  await loadCatalog();
  mountDatasets();
  mountVariables();
  mountPlots();
  mountDownloads(catalog.formats);
  mountPanes();
  mountResults();
  mountFigure();
  mountCode();
  subscribe(refresh);
  startState(catalog.start);
}

start().catch(showError);
