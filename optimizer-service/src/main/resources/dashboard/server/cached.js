/**
 * Something that is costly to fetch. A view asks for it as it draws, and `redraw` is called when it has come.
 * @template T
 * @param {(subject: string) => Promise<T>} fetcher
 * @param {number | ((latest?: T) => number)} pause least milliseconds between two fetches of a subject
 * @param {Visit} visit @param {() => void} redraw
 */
export function cached(fetcher, pause, { signal }, redraw) {
  /** @type {{subject?: string, version?: unknown, value?: T, error?: unknown}} */
  let held = {};
  /** @type {string | undefined} */
  let resting;
  let [timer, current] = [0, 0];

  /** @param {string} subject @param {unknown} version */
  async function refresh(subject, version) {
    clearTimeout(timer);
    resting = subject;
    const edition = current;
    const next = await fetcher(subject).then(
      (value) => ({ subject, version, value }),
      (error) => ({ subject, value: held.subject === subject ? held.value : undefined, error }),
    );
    if (signal.aborted || resting !== subject || edition !== current) return;
    held = next;
    clearTimeout(timer);
    const rest = typeof pause === "number" ? pause : pause(held.value);
    timer = setTimeout(() => {
      resting = undefined;
      if (!signal.aborted) redraw();
    }, rest);
    redraw();
  }

  /**
   * The latest that has come, which may be of another subject.
   * @param {string} subject a new one is fetched at once @param {unknown} version a new one is fetched after the pause
   * @param {number} [edition] a new one discards what has come
   */
  return (subject, version, edition = 0) => {
    if (edition !== current) {
      clearTimeout(timer);
      [current, held, resting] = [edition, {}, undefined];
    }
    const stale = held.subject !== subject || held.version !== version;
    if (resting !== subject && !document.hidden && (stale || resting !== undefined)) refresh(subject, version);
    return held;
  };
}
