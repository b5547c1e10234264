// The keyboard's place on the wheel.
import { hundredths } from "./dial.js";

export const KEYS = "←→ sector · ↑↓ track · Shift ↑↓ interval · C curve · Enter selects · M merges";

const DOT_STEP = 0.05;

/** The part that a key leads to from `part`, or nothing if the key has no use. */
export function moved(dial, part, { key, shiftKey }) {
  const { sector } = part;
  const turn = { ArrowRight: 1, ArrowLeft: -1 }[key];
  if (turn) return { sector: (sector + turn + dial.sectors.length) % dial.sectors.length };
  if (key === "Home") return { sector };
  if (key.toLowerCase() === "c") {
    // The strongest curves are drawn last, and visited first.
    const own = dial.pairs.flatMap((pair, curve) => (pair.includes(sector) ? curve : [])).reverse();
    return { sector, curve: own[own.indexOf(part.curve) + 1] };
  }
  const step = { ArrowUp: 1, ArrowDown: -1 }[key];
  if (!step) return undefined;
  if (shiftKey || !dial.count) return stretched(dial, part, step, shiftKey);
  const filled = dial.tracks[sector].flatMap((half, bin) => (half ? bin : []));
  const place = filled.indexOf(part.bin);
  return { sector, bin: filled[place < 0 && step < 0 ? filled.length - 1 : place + step] };
}

function stretched(dial, { sector, bin, anchor, end }, step, anchored) {
  if (bin !== undefined) {
    [anchor, end] = [dial.edge(bin + (step < 0)), dial.edge(bin + (step > 0))];
  }
  end ??= step > 0 ? dial.low : 1;
  if (!anchored || anchor === undefined) anchor = end;
  [anchor, end] = [anchor, end + step * DOT_STEP].map((r) => hundredths(r, dial.low));
  return { sector, anchor, end, low: Math.min(anchor, end), high: Math.max(anchor, end) };
}
