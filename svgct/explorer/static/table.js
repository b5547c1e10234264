// The Data tab: the table behind the figure, a page at a time.
import { latest } from "./api.js";
import { byId, el, fill } from "./dom.js";
import { counted } from "./wording.js";

const PAGE = 100;
const ask = latest();

export async function showTable(state, offset = 0) {
  const panel = byId("data-panel");
  try {
    const page = await ask("api/table", { ...state, offset, limit: PAGE });
    if (!page) return;
    fill(panel, table(page), pager(page, offset, (next) => showTable(state, next)));
    panel.scrollTop = 0;
  } catch (error) {
    fill(panel, el("p", { class: "pager muted" }, error.message));
  }
}

function table({ columns, rows }) {
  const align = (index) => ({ class: typeof rows[0]?.[index] === "number" ? "number" : null });
  const text = (value) => (typeof value === "number" ? value.toLocaleString("en") : value);
  const line = (tag, cells) => el("tr", {}, cells.map((cell, at) => el(tag, align(at), text(cell))));
  const body = el("tbody", {}, rows.map((row) => line("td", row)));
  return el("table", {}, el("thead", {}, line("th", columns)), body);
}

function pager({ rows, total }, offset, go) {
  const step = (label, next) => {
    const possible = next >= 0 && next < total;
    const onclick = possible ? () => go(next) : null;
    return el("button", { "data-key": label, "aria-disabled": !possible, onclick }, label);
  };
  const paged = total > PAGE;
  const range = [offset + 1, offset + rows.length].map((row) => row.toLocaleString("en")).join("–");
  return el(
    "div",
    { class: "pager" },
    el("span", { class: "muted" }, paged && `${range} of `, counted(total, "row")),
    paged && [step("Previous", offset - PAGE), step("Next", offset + PAGE)],
  );
}
