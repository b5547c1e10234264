// The model and its likelihood-ratio test, picked out of the printed report.
import { el } from "../dom.js";

export function fitSummary(report) {
  const lines = report.split("\n");
  const model = lines.find((line) => line.startsWith("Model: "))?.slice("Model: ".length);
  const tests = [];
  let panel;
  lines.forEach((line, index) => {
    // Each panel's report has an underlined heading.
    if (/^-+$/.test(line)) panel = lines[index - 1];
    const test = /^Likelihood ratio (G².*)/.exec(line)?.[1];
    if (test) tests.push(el("p", { class: "test" }, panel && el("small", {}, panel), test));
  });
  return [tests, el("p", { class: "model" }, model ?? lines[0])];
}
