const browser = `AbortController Blob CSS CustomEvent DOMParser DOMPoint Element Event HTMLElement
  Intl Node Option ResizeObserver URL URLSearchParams addEventListener cancelAnimationFrame
  clearTimeout console document fetch getComputedStyle history location navigator performance
  queueMicrotask removeEventListener requestAnimationFrame setTimeout structuredClone window`;

const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
  property,
  message: "Users' text must stay text: build elements with el().",
}));

const errors = `eqeqeq no-dupe-keys no-duplicate-imports no-eval no-fallthrough no-implied-eval
  no-new-func no-redeclare no-self-assign no-undef no-unreachable no-unused-vars no-var prefer-const`;

const words = (text) => text.split(/\s+/);

export default [
  {
    files: ["svgct/**/*.js"],
    languageOptions: {
      sourceType: "module",
      globals: Object.fromEntries(words(browser).map((name) => [name, "readonly"])),
    },
    rules: {
      ...Object.fromEntries(words(errors).map((name) => [name, "error"])),
      eqeqeq: ["error", "always", { null: "ignore" }],
      "max-lines": ["error", 250],
      "no-restricted-properties": ["error", ...markup],
    },
  },
];
