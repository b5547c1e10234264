// Shows a mark's <title> at once: under the pointer, or stepping with n and p.
import { byId, el, fill, takesKeys } from "./dom.js";

const GAP = 14;
const STEPS = { n: 1, p: -1 };

/** Returns a function that removes the tooltip. */
export function mountTooltip(figure) {
  const tip = byId("tip");
  const listening = new AbortController();
  const { signal } = listening;
  let pointed;

  function hide() {
    pointed?.mark.prepend(pointed.title);
    pointed?.mark.classList.remove("pointed");
    pointed = undefined;
    tip.hidden = true;
  }

  function show(mark, x, y) {
    if (mark !== pointed?.mark) {
      hide();
      pointed = { mark, title: titleOf(mark) };
      // Otherwise the browser would add its own tooltip a moment later.
      pointed.title.remove();
      mark.classList.add("pointed");
      const [first, ...rest] = pointed.title.textContent.split("\n");
      fill(tip, el("strong", {}, first), rest.map((line) => `\n${line}`));
      tip.hidden = false;
    }
    const place = (at, size, room) => `${at + GAP + size > room ? at - GAP - size : at + GAP}px`;
    tip.style.left = place(x, tip.offsetWidth, window.innerWidth);
    tip.style.top = place(y, tip.offsetHeight, window.innerHeight);
  }

  function hover({ clientX: x, clientY: y }) {
    // Labels and dots lie over the marks, and a mark may be a group.
    const under = document.elementsFromPoint(x, y).flatMap((node) => [node, node.parentElement]);
    const mark = under.find((node) => node?.ownerSVGElement && (node === pointed?.mark || titleOf(node)));
    if (mark) show(mark, x, y);
    else hide();
  }

  function step(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || takesKeys(event.target)) return;
    const last = pointed?.mark;
    hide();
    const by = STEPS[event.key];
    const marks = by ? [...figure.querySelectorAll("g title")].map((title) => title.parentNode) : [];
    if (!marks.length) return;
    const from = marks.includes(last) ? marks.indexOf(last) : Math.min(0, -by);
    const mark = marks.at((from + by) % marks.length);
    const { x, y, width, height } = mark.getBoundingClientRect();
    show(mark, x + width / 2, y + height / 2);
  }

  figure.addEventListener("pointermove", hover, { signal });
  figure.addEventListener("pointerleave", hide, { signal });
  addEventListener("keydown", step, { signal });
  const redraws = new window.MutationObserver(hide);
  redraws.observe(figure, { childList: true });
  return () => {
    listening.abort();
    redraws.disconnect();
    hide();
  };
}

const titleOf = (node) => node.querySelector(":scope > title");
