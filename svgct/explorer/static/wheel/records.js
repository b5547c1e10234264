// The source records behind a cell, a row or a column of the table.
import { el, fill } from "../dom.js";
import { setView } from "../state.js";
import { count, heading, quiet } from "./parts.js";
import { sheetView } from "./sheet.js";

export function recordsView() {
  const sheet = sheetView("records", ["These", "All records"]);
  const words = el("p", { class: "wheel-words", role: "status" });
  const close = quiet("Close the records", "Close", () => setView({ records: null }));
  const node = el(
    "section",
    { class: "wheel-records", "aria-label": "Records", hidden: true },
    heading("Records", sheet.pages, close),
    words,
    sheet.nodes,
  );
  let seen;

  function update(page, state) {
    const { row, column, chart } = state.view.records;
    const place = [row, column].filter((name) => name !== undefined).join(" and ");
    const size = `${count(page.total)} record${page.total === 1 ? "" : "s"}`;
    fill(words, el("strong", {}, size), place ? ` of ${place}` : " in all");
    sheet.update(page);
    if (node.hidden || seen !== `${place} ${chart}`) {
      node.hidden = false;
      node.scrollIntoView({ block: "nearest" });
    }
    seen = `${place} ${chart}`;
  }

  return { node, update };
}
