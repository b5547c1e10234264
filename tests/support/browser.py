"""Labels as headless Chromium lays them out, independently of svgct's own measurements."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from urllib.parse import unquote

import numpy as np

SMALLEST = 6.0
# Points by which boxes may cross before it counts, as coordinates are rounded.
SLACK = 0.25
_BROWSERS = ("chromium", "chromium-browser", "google-chrome")
_FLAGS = (
    *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
)
# A line's box is as wide as its characters' advances and as tall as their ink.
_SCRIPT = """
const pen = document.createElement("canvas").getContext("2d");

function measureLine(line, page) {
  const style = getComputedStyle(line), size = parseFloat(style.fontSize);
  pen.font = `${style.fontStyle} ${style.fontWeight} 100px ${style.fontFamily}`;
  const ink = pen.measureText(line.textContent), baseline = line.getStartPositionOfChar(0).y;
  const top = baseline - ink.actualBoundingBoxAscent * size / 100;
  const bottom = baseline + ink.actualBoundingBoxDescent * size / 100;
  const cells = Array.from({length: line.getNumberOfChars()}, (_, i) => line.getExtentOfChar(i));
  const left = Math.min(...cells.map(cell => cell.x));
  const right = Math.max(...cells.map(cell => cell.x + cell.width));
  const toScreen = line.getScreenCTM();
  const corners = [[left, top], [right, top], [right, bottom], [left, bottom]]
    .map(([x, y]) => new DOMPoint(x, y).matrixTransform(toScreen))
    .map(point => [(point.x - page.x) * 0.75, (point.y - page.y) * 0.75]);
  return {text: line.textContent, size: size * Math.hypot(toScreen.c, toScreen.d) * 0.75, corners};
}

function measureFigure(source) {
  const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
  const error = parsed.querySelector("parsererror");
  if (error) throw new Error(error.textContent);
  const svg = document.body.appendChild(document.importNode(parsed.documentElement, true));
  const page = svg.getBoundingClientRect();
  const labels = [...svg.querySelectorAll("text")].map(text => {
    const spans = [...text.querySelectorAll("tspan")];
    return (spans.length ? spans : [text])
      .filter(line => line.textContent.trim() && line.getNumberOfChars())
      .map(line => measureLine(line, page));
  }).filter(lines => lines.length);
  svg.remove();
  return {width: page.width * 0.75, height: page.height * 0.75, labels};
}

let result;
try {
  result = {figures: sources.map(measureFigure)};
} catch (error) {
  result = {error: String(error)};
}
document.body.innerHTML = `<output>${encodeURIComponent(JSON.stringify(result))}</output>`;
"""


@dataclass(frozen=True)
class Label:
    """One <text>. `boxes` has four corners for each line, in points on the page."""

    text: str
    size: float
    boxes: np.ndarray


@dataclass(frozen=True)
class Layout:
    """One SVG. Labels are named by their lines joined with spaces."""

    width: float
    height: float
    labels: list[Label]
    texts: list[str]
    collisions: list[tuple[str, str]]
    clipped: list[str]
    tiny: list[str]

    @property
    def faults(self):
        """Empty if the labels are sound; otherwise what is wrong, by kind."""
        kinds = {"collisions": self.collisions, "clipped": self.clipped, "tiny": self.tiny}
        return {kind: found for kind, found in kinds.items() if found}


def measure(svgs):
    """A Layout for each SVG, from one run of the browser."""
    sources = json.dumps(list(svgs)).replace("<", "\\u003c")
    page = _run(f"<!doctype html><body><script>const sources = {sources};{_SCRIPT}</script>")
    result = json.loads(unquote(re.search("<output>([^<]*)</output>", page)[1]))
    assert "error" not in result, result["error"]
    return [_layout(**figure) for figure in result["figures"]]


def _run(html):
    browser = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, _BROWSERS)), None)
    assert browser, "install Chromium, or set CHROMIUM to its path"
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        page = Path(folder, "page.html")
        page.write_text(html, encoding="ascii")
        options = [*_FLAGS, *as_root, f"--user-data-dir={folder}/profile", "--dump-dom"]
        done = subprocess.run(
            [browser, *options, page.as_uri()], capture_output=True, text=True, timeout=300
        )
    assert done.returncode == 0, done.stderr
    return done.stdout


def _layout(width, height, labels):
    labels = [
        Label(
            " ".join(line["text"].strip("\u202b\u202c") for line in lines),
            min(line["size"] for line in lines),
            np.array([line["corners"] for line in lines], dtype=float),
        )
        for lines in labels
    ]
    bounds = [(*each.boxes.min(axis=(0, 1)), *each.boxes.max(axis=(0, 1))) for each in labels]
    collisions = [
        (first.text, second.text)
        for (first, a), (second, b) in combinations(zip(labels, bounds, strict=True), 2)
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
        if any(_overlap(one, other) for one in first.boxes for other in second.boxes)
    ]
    clipped = [
        label.text
        for label, (left, top, right, bottom) in zip(labels, bounds, strict=True)
        if max(-left, -top, right - width, bottom - height) > SLACK
    ]
    tiny = [label.text for label in labels if label.size < SMALLEST - 0.02]
    return Layout(width, height, labels, [each.text for each in labels], collisions, clipped, tiny)


def _overlap(first, second):
    """Two rectangles overlap unless the direction of one of their sides separates them."""
    for side in (*np.diff(first[:3], axis=0), *np.diff(second[:3], axis=0)):
        a, b = first @ side, second @ side
        if min(a.max() - b.min(), b.max() - a.min()) <= SLACK * np.hypot(*side):
            return False
    return True
