import { multipart } from "./multipart.js";

/** Relative, as is every address in the pages, since a proxy may serve them under any path. */
export const API = "api/v1";

const RAISE_LIMIT = "In nginx, raise client_max_body_size, which is 1 MB by default.";
const UNREACHABLE = "A proxy cannot reach the coordinator, which may be down or restarting.";

/** What an answer that is not the coordinator's most likely means. @type {Record<number, string>} */
const FROM_PROXY = {
  413: `A proxy in front of the coordinator refused the request as too large (413). ${RAISE_LIMIT}`,
  502: UNREACHABLE,
  503: UNREACHABLE,
  504: "A proxy gave up waiting for the coordinator, which may still carry out the request.",
};

const PAGE = 1000;

/** Fires "lost" when the coordinator no longer accepts the cookie. */
export const session = new EventTarget();

/** An RFC 9457 problem, or status 0 if there was no answer. */
export class Refusal extends Error {
  /** @param {number} status @param {string} message @param {Fault[]} [faults] */
  constructor(status, message, faults = []) {
    super(message);
    this.status = status;
    this.faults = faults;
  }
}

/**
 * @param {string} method @param {string} url
 * @param {{body?: object, headers?: Record<string, string>, signal?: AbortSignal}} [options] a body is JSON or a form
 * @returns {Promise<any>}
 */
export async function request(method, url, { body, headers, signal } = {}) {
  const form = body instanceof FormData;
  let response, text;
  try {
    response = await fetch(url, {
      method,
      signal,
      body: form ? multipart(body) : JSON.stringify(body),
      headers: {
        "X-Requested-With": "winnow",
        ...(body && !form && { "Content-Type": "application/json" }),
        ...headers,
      },
    });
    text = await response.text();
  } catch {
    const large = ` If only uploads fail, a proxy may limit their size. ${RAISE_LIMIT}`;
    throw new Refusal(0, `The coordinator does not answer.${form ? large : ""}`);
  }
  const answer = text && response.headers.get("Content-Type")?.includes("json") ? JSON.parse(text) : null;
  const { ok, status } = response;
  if (ok && (answer || !text)) return answer;
  if (!answer?.detail) {
    const unknown = `A proxy answered ${status} in the coordinator's place. If it wants a login, reload the page.`;
    // Its 401 says nothing about our cookie.
    throw new Refusal(status === 401 ? 403 : status, FROM_PROXY[status] ?? unknown);
  }
  if (status === 401 && url.startsWith(API)) session.dispatchEvent(new Event("lost"));
  throw new Refusal(status, answer.detail, answer.faults);
}

/** @param {string} path @param {AbortSignal} signal */
export const get = (path, signal) => request("GET", API + path, { signal });

/** @param {string} path @param {object} [body] */
export const post = (path, body) => request("POST", API + path, { body });

/**
 * A whole list. The first page gives its length, and the rest are fetched together.
 * @param {string} path @param {AbortSignal} signal @param {number} [most] leaves out the entries after so many
 * @returns {Promise<any[]>}
 */
export async function list(path, signal, most = Infinity) {
  /** @param {number} index @returns {Promise<Page<unknown>>} */
  const page = (index) => get(`${path}${path.includes("?") ? "&" : "?"}limit=${PAGE}&offset=${index * PAGE}`, signal);
  const first = await page(0);
  const length = Math.ceil(Math.min(most, first.total) / PAGE) - 1;
  const rest = await Promise.all(Array.from({ length }, (_, i) => page(i + 1)));
  return [first, ...rest].flatMap(({ items }) => items);
}
