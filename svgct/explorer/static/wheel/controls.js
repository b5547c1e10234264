// The wheel's own options.
import { get, upload } from "../api.js";
import { el, fill } from "../dom.js";
import { getState, setOptions, setView } from "../state.js";
import { shown } from "./dial.js";
import { lastMerge, undoMerge } from "./merging.js";
import { heading, slider } from "./parts.js";
import { setRebinning } from "./query.js";
import { threshold } from "./ring.js";

// The first of each is the default.
const CHOICES = {
  measure: ["Measure", "adjusted", "adjusted-scaled", "raw", "raw-scaled"],
  scale: ["Scale", "common", "sector"],
  sort: ["Order", "similarity", "given", "name", "size"],
  style: ["Marks", "histogram", "dots"],
};
const UPLOAD = "upload:";

export const HANDLED = [
  ...Object.keys(CHOICES),
  ..."threshold support bins positive columns merge attributes color_by select star".split(" "),
];

const field = (label, ...controls) => el("label", {}, el("span", {}, label), ...controls);

export function controlsView(report) {
  let about;
  let datasets = [];
  const rebin = (patch) => setRebinning(patch, about?.edges ?? []);
  const menu = (label, change) =>
    el("select", { "aria-label": label, onchange: (event) => change(event.target.value) });
  const offer = (select, entries, value) => {
    const key = JSON.stringify(entries);
    if (select.dataset.entries !== key) fill(select, entries.map(([id, text]) => new Option(text, id)));
    select.dataset.entries = key;
    select.value = value;
  };
  const menus = Object.entries(CHOICES).map(([name, [label, usual]]) =>
    menu(label, (value) => rebin({ [name]: value === usual ? null : value })),
  );
  const range = slider({ min: -1, max: 1, step: 0.01, "aria-label": "Threshold" }, (r, how) =>
    setOptions({ threshold: r }, how),
  );
  const level = el("output");
  const bins = el("input", {
    type: "number",
    min: 1,
    max: 1000,
    "aria-label": "Bins",
    onchange: () => bins.reportValidity() && rebin({ bins: bins.valueAsNumber || null }),
  });
  const positive = el("input", {
    type: "checkbox",
    onchange: () => rebin({ positive: positive.checked || null }),
  });
  const attach = (id) => setOptions({ attributes: id || null, color_by: null, colors: null });
  const file = el("input", {
    type: "file",
    hidden: true,
    onchange: () =>
      upload(file.files[0]).then((added) => {
        datasets.push(added);
        attach(added.id);
      }, report),
  });
  const attributes = menu("Attributes", (id) => {
    if (id !== UPLOAD) return attach(id);
    sync();
    return file.click();
  });
  const colour = menu("Colour by", (name) => setOptions({ color_by: name || null, colors: null }));
  const panel = menu("Panel", (index) => setView({ stratum: Number(index) }));
  const panelField = field("Panel", panel);
  const undo = el("button", { class: "wheel-undo", hidden: true, onclick: () => undoMerge(about) });
  const node = el(
    "section",
    { class: "wheel-controls", "aria-label": "Wheel controls" },
    heading("Wheel"),
    undo,
    panelField,
    field("Threshold", range, level),
    Object.values(CHOICES).map(([label], index) => field(label, menus[index])),
    el("div", {}, field("Bins", bins), el("label", {}, positive, "Positive only")),
    field("Attributes", attributes),
    field("Colour by", colour),
    file,
  );

  /** Show the state's values, whether or not they could be drawn. */
  function sync() {
    const { data, options, view } = getState();
    const twice = (names) => names.map((name) => [name, name]);
    Object.entries(CHOICES).forEach(([name, [, ...values]], index) =>
      offer(menus[index], twice(values), options[name] ?? values[0]),
    );
    range.value = threshold();
    level.value = shown(threshold());
    if (document.activeElement !== bins) bins.value = options.bins ?? "";
    positive.checked = Boolean(options.positive);
    const tables = datasets.filter(({ id }) => id !== data).map(({ id, label }) => [id, label]);
    offer(attributes, [["", "none"], ...tables, [UPLOAD, "Upload a file…"]], options.attributes ?? "");
    offer(colour, [["", "nothing"], ...twice(about?.attributes ?? [])], options.color_by ?? "");
    colour.disabled = !about?.attributes.length && !options.color_by;
    offer(panel, [...(about?.panels ?? []).entries()], view.stratum ?? 0);
    panelField.hidden = panel.length < 2;
  }

  get("api/catalog").then((catalog) => {
    datasets = catalog.datasets;
    sync();
  }, report);

  return {
    node,
    sync,
    update(overview) {
      about = overview;
      bins.placeholder = about.bins;
      undo.hidden = lastMerge(about) === undefined;
      undo.textContent = `Undo merge of ${lastMerge(about)}`;
      sync();
    },
  };
}
