// The model and its likelihood-ratio test, picked out of the printed report.
import { el } from "../dom.js";

export function fitSummary(report) {
  const lines = report.split("\n");
  const model = lines.find((line) => line.startsWith("Model: "))?.slice("Model: ".length);
  const tests = lines.flatMap((line) => /^Likelihood ratio (G².*)/.exec(line)?.[1] ?? []);
  return [
    tests.map((test, index) =>
      el("p", { class: "test" }, tests.length > 1 && el("small", {}, `Panel ${index + 1} `), test),
    ),
    el("p", { class: "model" }, model),
  ];
}
