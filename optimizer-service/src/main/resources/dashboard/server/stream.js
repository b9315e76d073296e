import { API, Refusal } from "./api.js";

const RETRY_MS = 3000;

/** A proxy may hold a stream back. After this long the page loads without it. */
const PATIENCE_MS = 1000;

/** Fires "change" when `lost` does. */
export const connection = Object.assign(new EventTarget(), { lost: false });

/** @param {boolean} lost */
function report(lost) {
  connection.lost = lost;
  connection.dispatchEvent(new Event("change"));
}

/**
 * Keeps a page's data current: opens a stream of changes, loads the whole, then applies the changes. It starts afresh
 * after a break. A hidden tab holds no stream, since a browser allows a host only six connections.
 * @param {string} path @param {Visit} visit
 * @param {{load: () => Promise<void>, events: Partial<StudyHandlers & FarmHandlers>, changed: () => void,
 *   outdated?: () => boolean}} page `outdated` says that the changes no longer suffice, and the whole is loaded again
 */
export function follow(path, visit, { load, events, changed, outdated }) {
  let close = () => {};

  function open() {
    close();
    if (document.hidden || visit.signal.aborted) return;
    const source = new EventSource(API + path);
    let timer = setTimeout(sync, PATIENCE_MS);
    let [live, round] = [true, 0];
    /** @type {(() => void)[] | null} the changes that came before the whole had loaded */
    let held = [];
    close = () => {
      live = false;
      source.close();
      clearTimeout(timer);
    };

    /** @returns {Promise<void>} */
    async function sync() {
      clearTimeout(timer);
      const mine = ++round;
      held ??= [];
      try {
        await load();
      } catch (error) {
        if (!live || mine !== round) return;
        if (error instanceof Refusal && (error.status === 0 || error.status >= 500)) return retry();
        close();
        return visit.fail(error);
      }
      if (!live || mine !== round) return;
      for (const apply of held) apply();
      held = null;
      if (outdated?.()) return sync();
      changed();
      if (source.readyState === EventSource.CLOSED) retry();
      else report(false);
    }

    function retry() {
      close();
      report(true);
      timer = setTimeout(open, RETRY_MS);
    }

    source.onopen = sync;
    // A stream does not say why it broke. Loading tells a deleted study or a lost session from an outage.
    source.onerror = () => {
      if (source.readyState === EventSource.CLOSED) sync();
      else retry();
    };
    for (const [name, handle] of Object.entries(events)) {
      source.addEventListener(name, ({ data }) => {
        const apply = () => handle(JSON.parse(data));
        if (held) return void held.push(apply);
        apply();
        if (outdated?.()) sync();
        else changed();
      });
    }
  }

  document.addEventListener("visibilitychange", open, { signal: visit.signal });
  visit.signal.addEventListener("abort", () => {
    close();
    report(false);
  });
  open();
}
