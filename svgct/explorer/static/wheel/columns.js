// The column totals as bars. Those that are ticked are the wheel's sectors.
import { el, fill } from "../dom.js";
import { setOptions } from "../state.js";
import { bar, count, heading } from "./parts.js";

export function columnsView() {
  const all = el("button", { class: "quiet", onclick: () => setOptions({ columns: null }) }, "All");
  const list = el("div", { class: "wheel-bars" });
  const node = el("section", { "aria-label": "Columns" }, heading("Columns", all), list);
  let drawn;

  function tick(event) {
    const boxes = [...list.querySelectorAll("input")];
    const names = boxes.filter((box) => box.checked).map((box) => box.value);
    if (!names.length) event.target.checked = true;
    else setOptions({ columns: names.length < boxes.length ? names : null });
  }

  function update({ columns, totals, options }) {
    const key = JSON.stringify([columns, totals, options.columns]);
    if (key === drawn) return;
    drawn = key;
    const ticked = [options.columns ?? columns].flat();
    const most = Math.max(...totals);
    all.hidden = !options.columns;
    const line = (name, index) =>
      el(
        "label",
        { title: name },
        el("input", {
          type: "checkbox",
          value: name,
          checked: ticked.includes(name),
          "aria-label": name,
          "data-key": name,
          onchange: tick,
        }),
        el("span", { class: "name" }, name),
        bar(totals[index] / most),
        el("span", { class: "number muted" }, count(totals[index])),
      );
    fill(list, columns.map(line));
  }

  return { node, update };
}
