// Requests to the server. Paths are relative to the page, whose address holds the token.
import { el } from "./dom.js";

async function request(path, init = {}) {
  const headers = { ...init.headers, Prefer: "parts" };
  const response = await fetch(path, { ...init, headers }).catch(() => {
    throw new Error("The explorer has stopped: run svgct explore again.");
  });
  if (response.ok) return response;
  const reply = await response.json().catch(() => ({}));
  const message = reply.error ?? `The server failed (${response.status}): see its terminal.`;
  throw Object.assign(new Error(message), { parts: reply.parts });
}

const send = (path, body) =>
  request(path, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });

export const get = async (path) => (await request(path)).json();

export const post = async (path, body) => (await send(path, body)).json();

export async function upload(file) {
  const path = `api/upload?name=${encodeURIComponent(file.name)}`;
  return (await request(path, { method: "POST", body: file })).json();
}

/** A `post` whose superseded calls resolve to undefined, even if they failed. */
export function latest() {
  let newest = 0;
  return async (path, body) => {
    const turn = ++newest;
    try {
      const reply = await post(path, body);
      return turn === newest ? reply : undefined;
    } catch (error) {
      if (turn === newest) throw error;
      return undefined;
    }
  };
}

/** Save the reply as a file, under the name that the server gives it. */
export async function download(path, body) {
  const response = await send(path, body);
  save(fileName(response.headers.get("Content-Disposition") ?? ""), await response.blob());
}

export function save(name, blob) {
  const href = URL.createObjectURL(blob);
  el("a", { href, download: name }).click();
  // The browser reads the blob some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function fileName(disposition) {
  const encoded = /filename\*=utf-8''([^;]+)/i.exec(disposition);
  if (encoded) return decodeURIComponent(encoded[1]);
  return /filename="?([^";]+)/.exec(disposition)?.[1] ?? "";
}
