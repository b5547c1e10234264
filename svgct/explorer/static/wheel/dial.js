// One drawn wheel: what lies at a point, and the outlines of its parts.
// Angles are degrees, clockwise from the top, and lengths are the figure's points.

const CURVE_REACH = 7; // pixels
const CURVE_SAMPLES = 48;

const at = (radius, angle) => [
  radius * Math.sin((angle * Math.PI) / 180),
  -radius * Math.cos((angle * Math.PI) / 180),
];

export const shown = (r) => r.toFixed(2).replace("-", "−");

export const hundredths = (r, low = -1) => Math.round(100 * Math.min(Math.max(r, low), 1)) / 100;

export class Dial {
  constructor(group) {
    Object.assign(this, JSON.parse(group.dataset.wheel));
    [this.floor, this.count] = this.bins;
    this.group = group;
    this.curves = [...(group.querySelector(':scope > [id^="curves"]')?.children ?? [])];
  }

  radiusOf(r) {
    return this.radius * (this.inner + ((1 - this.inner) * (r - this.low)) / (1 - this.low));
  }

  edge(bin) {
    return this.floor + ((1 - this.floor) * bin) / this.count;
  }

  binOf(r) {
    const bin = Math.floor(((r - this.floor) / (1 - this.floor)) * this.count);
    return Math.min(Math.max(bin, 0), this.count - 1);
  }

  /** Where a pointer is. `matrix` keeps a drag steady while the figure is redrawn. */
  locate(event, matrix = this.group.getScreenCTM()) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(matrix.inverse());
    const reach = Math.hypot(x, y) / this.radius;
    const angle = ((Math.atan2(x, -y) * 180) / Math.PI + 360) % 360;
    const r = this.low + ((reach - this.inner) * (1 - this.low)) / (1 - this.inner);
    return { x, y, reach, angle, r, pixel: 1 / matrix.a };
  }

  /** A `{curve}`, a `{sector, bin}`, a `{sector}` or nothing. */
  hit(event) {
    const place = this.locate(event);
    if (place.reach < this.inner) return this.#curveNear(place);
    const sector = this.sectors.findIndex(
      ([start, end]) => start - 0.6 <= place.angle && place.angle <= end + 0.6,
    );
    if (sector < 0 || place.reach > 1.2) return undefined;
    return (place.reach <= 1 && this.#trackNear(place, sector)) || { sector };
  }

  /** A short track can be hit a little to either side. */
  #trackNear(place, sector) {
    const bin = this.binOf(place.r);
    const half = this.tracks[sector]?.[bin];
    if (!half) return undefined;
    const [start, end] = this.sectors[sector];
    const slack = Math.min((6 * place.pixel * 180) / Math.PI / this.radius, (end - start) / 4);
    return Math.abs(place.angle - (start + end) / 2) <= half + slack ? { sector, bin } : undefined;
  }

  #curveNear({ x, y, pixel }) {
    this.lines ??= this.curves.map((path) => sampled(path.getAttribute("d")));
    let [best, least] = [undefined, CURVE_REACH * pixel];
    this.lines.forEach((points, curve) => {
      for (let i = 1; i < points.length; i++) {
        const gap = distance([x, y], points[i - 1], points[i]);
        if (gap <= least) [best, least] = [{ curve }, gap];
      }
    });
    return best;
  }

  outline({ curve, sector, bin, low = this.low, high = 1 }) {
    if (curve !== undefined) return this.curves[curve].getAttribute("d");
    if (bin !== undefined) [low, high] = [this.edge(bin), this.edge(bin + 1)];
    const [start, end] = this.sectors[sector];
    const [near, far] = [low, high].map((r) => this.radiusOf(Math.max(r, this.low)));
    return `M${at(far, start)}${arc(far, start, end)}L${at(near, end)}${arc(near, end, start)}Z`;
  }

  circle(r) {
    const [radius, start, end] = [this.radiusOf(r), this.sectors[0][0], this.sectors.at(-1)[1]];
    return `M${at(radius, start)}${arc(radius, start, end)}`;
  }

  /** The columns that a part belongs to. */
  names({ curve, sector }) {
    return (curve === undefined ? [sector] : this.pairs[curve]).map((each) => this.columns[each]);
  }
}

const arc = (radius, from, to) =>
  `A${radius},${radius} 0 ${+(Math.abs(to - from) > 180)} ${+(to > from)} ${at(radius, to)}`;

/** Points along a path of one cubic Bézier curve. */
function sampled(path) {
  const numbers = path.match(/-?(?:\d+\.?\d*|\.\d+)/g).map(Number);
  return Array.from({ length: CURVE_SAMPLES + 1 }, (_, step) => {
    const [t, u] = [step / CURVE_SAMPLES, 1 - step / CURVE_SAMPLES];
    const weights = [u ** 3, 3 * u * u * t, 3 * u * t * t, t ** 3];
    return [0, 1].map((axis) => weights.reduce((sum, w, i) => sum + w * numbers[2 * i + axis], 0));
  });
}

function distance([x, y], [ax, ay], [bx, by]) {
  const [dx, dy] = [bx - ax, by - ay];
  const t = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.hypot(x - ax - t * dx, y - ay - t * dy);
}
