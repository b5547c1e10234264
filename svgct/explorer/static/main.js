// Starts the page, and brings it up to date whenever the state changes.
import { get, post } from "./api.js";
import { mountCode, showCode } from "./code.js";
import { describe, mountDatasets, showDataset } from "./datasets.js";
import { byId } from "./dom.js";
import { mountDownloads } from "./downloads.js";
import { extend, withDefaults } from "./extensions.js";
import { mountFigure, showFigure, showStats } from "./figure.js";
import { showError, showFailure, showWarnings } from "./notices.js";
import { showOptions } from "./options.js";
import { mountPlots, showPlot } from "./plots.js";
import { getState, setState, startState, subscribe } from "./state.js";
import { mountTabs, showTab } from "./tabs.js";
import { showVariables } from "./variables.js";

const MOST_PENDING = 2;
const pending = new Set();
let newest = 0;
let shown = {};

async function refresh(catalog, state) {
  const turn = ++newest;
  const current = () => turn === newest;
  byId("stage").setAttribute("aria-busy", true);
  try {
    await show(catalog, state, turn, current);
  } catch (error) {
    if (current()) showFailure(error);
  }
  if (current()) byId("stage").setAttribute("aria-busy", false);
}

async function show(catalog, state, turn, current) {
  const plot = catalog.plots.find(({ name }) => name === state.plot);
  if (!plot) throw new Error(`There is no plot named ${state.plot}: choose one from the list.`);
  // The form is shown even for unreadable data, since its options are the remedy.
  const dataset = await describe(state, plot).catch(() => ({ variables: [], suggested: {} }));
  if (!current()) return;
  const suggested = dataset.suggested[plot.name] ?? [];
  if (!state.variables.length && suggested.length) {
    setState({ variables: suggested }, { replace: true });
    return;
  }
  const extension = await extend(plot.name);
  if (!current()) return;
  showDataset(state, dataset);
  showPlot(plot);
  showVariables(state, dataset, extension.handles);
  showOptions(state, plot, dataset, extension.handles);
  extension.prepare?.(state, dataset);
  if (!current()) return;
  showTab(state);

  const request = withDefaults(state);
  const key = JSON.stringify({ ...request, view: null, uploads: dataset.uploads });
  if (key !== shown.key) {
    const drawn = await draw(request, current);
    // During a drag every reply is superseded, but one that is newer than the screen's still helps.
    const { plot, data } = getState();
    if (!drawn || turn < shown.turn || plot !== state.plot || data !== state.data) return;
    showFigure(drawn.svg);
    showStats(drawn.stats);
    showCode(drawn);
    shown = { key, drawn };
  }
  shown.turn = turn;
  showWarnings(shown.drawn.warnings);
  extension.update?.(state, shown.drawn);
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
  const catalog = await get("api/catalog");
  mountDatasets(catalog);
  mountPlots(catalog);
  mountDownloads(catalog.formats);
  mountTabs();
  mountFigure();
  mountCode();
  subscribe((state) => refresh(catalog, state));
  startState(catalog.start);
}

start().catch(showError);
