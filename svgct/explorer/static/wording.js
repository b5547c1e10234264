// How names and values are written on the page.

/** "font_size" becomes "Font size". */
export const caption = (name) => name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");

export const counted = (count, noun) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** An option's value, as near as may be to how it is typed. */
export function spelled(value) {
  if (value == null) return "";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "object") return String(value);
  if (typeof value.words === "string") return value.words;
  const plain = (item) => typeof item !== "object" && !/[,"]/.test(item);
  return Array.isArray(value) && value.every(plain) ? value.join(",") : JSON.stringify(value);
}

/** The names in an option that takes one or several. */
export const listed = (value) => [value].flat().filter((name) => typeof name === "string");
