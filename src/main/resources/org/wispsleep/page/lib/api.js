/** Calls the API with the session's token. */
import { h } from "./dom.js";
import { setServiceTime } from "./time.js";

/** Services under different paths of one proxy share the browser's storage. */
const KEY = `wispsleep.token${location.pathname.replace(/\/$/, "")}`;

/** The token. Each change fires a "session" event on the window. */
export const session = {
  token: () => sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY),
  keep(token, onDevice) {
    localStorage.removeItem(KEY);
    sessionStorage.removeItem(KEY);
    if (token) (onDevice ? localStorage : sessionStorage).setItem(KEY, token);
    dispatchEvent(new Event("session"));
  },
  forget: () => session.keep(null),
};

/** A template tag that escapes each value as one part of a path. */
export const path = (texts, ...values) => String.raw(texts, ...values.map(encodeURIComponent));

/** The service writes messages as lower-case clauses. */
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) ? "" : ".");

/**
 * Rejects with an error that can be shown, and has a `status` if the service answered.
 * @param {string} route under /api/v1
 * @param {RequestInit} options
 * @returns {Promise<Response>}
 */
export async function request(route, options = {}) {
  const token = session.token();
  const headers = { ...options.headers, ...(token && { Authorization: `Bearer ${token}` }) };
  const response = await fetch(`api/v1/${route}`, { ...options, headers }).catch((cause) => {
    throw new Error("The service does not answer. Check that it is running, and that this device is on its network.", { cause });
  });
  setServiceTime(Date.parse(response.headers.get("Date")));
  if (response.ok) return response;
  if (response.status === 401 && route !== "me") dispatchEvent(new Event("session"));
  const problem = await response.json().catch(() => ({}));
  const message = sentence(problem.detail ?? `the service answered with status ${response.status}`);
  throw Object.assign(new Error(message), { status: response.status });
}

export const get = async (route, signal) => (await request(route, { signal })).json();

export async function post(route, body = {}) {
  const headers = { "Content-Type": "application/json" };
  const response = await request(route, { method: "POST", headers, body: JSON.stringify(body) });
  return response.status === 204 ? null : response.json();
}

/** The request outlives the page, so that it can clean up as the page closes. */
export const remove = (route) => request(route, { method: "DELETE", keepalive: true });

/** Saves an answer under the service's name for it, which marks simulated data. A plain link could not carry the token. */
export async function download(route) {
  const response = await request(route);
  const name = response.headers.get("Content-Disposition")?.match(/filename="(.+?)"/)?.[1] ?? "";
  const href = URL.createObjectURL(await response.blob());
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
