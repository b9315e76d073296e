export const NONE = "–";

/**
 * A number to so many significant digits, with an exponent when it is very large or small.
 * @param {number | null | undefined} value
 */
export function number(value, digits = 5) {
  return value == null
    ? NONE
    : aligned(value, digits)
        .replace(/(\.\d*?)0*(e|$)/, "$1$2")
        .replace(/\.(e|$)/, "$1");
}

/**
 * As number(), but with its trailing zeros, so that a column lines up.
 * @param {number | null | undefined} value
 */
export function aligned(value, digits = 5) {
  if (value == null || !Number.isFinite(value)) return NONE;
  if (value === 0) return "0";
  const size = Math.abs(value);
  if (size < 1e-3 || size >= 1e6) return value.toExponential(digits - 1).replace("e+", "e");
  return size >= 10 ** (digits - 1) ? value.toFixed(0) : value.toPrecision(digits).replace("e+", "e");
}

/** With ± 2σ. @param {Estimate} estimate */
export const estimateText = ({ mean, deviation }) => `${number(mean)} ± ${number(2 * deviation, 2)}`;

/** @param {number} value */
export const count = (value) => value.toLocaleString("en-US");

/** @param {number} value @param {string} noun */
export const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

/** "a, b and c". @param {string[]} words */
export const listed = (words) => new Intl.ListFormat("en-GB").format(words);

/** @param {number} share */
export const percent = (share) => `${Math.round(100 * share)}%`;

/** @param {number | null} seconds */
export function duration(seconds) {
  if (seconds == null) return NONE;
  if (seconds < 9.95) return `${Math.max(0, seconds).toFixed(1)} s`;
  const whole = Math.round(seconds);
  const minutes = Math.floor(whole / 60);
  const hours = Math.floor(minutes / 60);
  if (whole < 60) return `${whole} s`;
  if (minutes < 60) return `${minutes} min ${whole % 60} s`;
  return hours < 24 ? `${hours} h ${minutes % 60} min` : `${Math.floor(hours / 24)} d ${hours % 24} h`;
}

/** @type {string | undefined} */
let stopped;

/** Makes an instant stand for now, as in a report that is read later. @param {string} instant */
export function stopClock(instant) {
  stopped = instant;
}

/** Seconds between two instants, or until now. @param {string} from @param {string | null} [to] */
export const elapsed = (from, to) => (new Date(to ?? stopped ?? Date.now()).getTime() - Date.parse(from)) / 1000;

const MOMENT = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** An instant in the reader's time zone. @param {string | number | null | undefined} instant */
export const moment = (instant) => (instant ? MOMENT.format(new Date(instant)) : NONE);

/** @param {number} size */
export function bytes(size) {
  if (size < 1000) return `${size} B`;
  return size < 1e6 ? `${number(size / 1e3, 3)} kB` : `${number(size / 1e6, 3)} MB`;
}

/** A log as a terminal would leave it: no colour codes, and the last state of a line redrawn by CR. @param {string} log */
export function terminalText(log) {
  return log
    .replace(/\p{Cc}\[[\d;?]*[A-Za-z]/gu, "")
    .split("\n")
    .map((line) => line.split("\r").findLast(Boolean) ?? "")
    .join("\n");
}
