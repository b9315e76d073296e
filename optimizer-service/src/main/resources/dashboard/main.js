// The entry of the dashboard: signs in, and shows the page that the address names.

import { farmPage } from "./pages/farm.js";
import { frame, SIGNED_OUT } from "./pages/frame.js";
import { signInPage } from "./pages/sign-in.js";
import { studiesPage } from "./pages/studies.js";
import { studyPage } from "./pages/study.js";
import { submitPage } from "./pages/submit.js";
import { Refusal, request, session } from "./server/api.js";
import { h, update } from "./ui/dom.js";
import { button, empty } from "./ui/widgets.js";

/**
 * A page stays open while the first group of its pattern does, and is told the rest of the address.
 * @type {[RegExp, (visit: Visit, id: string) => ((rest: string) => void) | void][]}
 */
const ROUTES = [
  [/^\/()$/, studiesPage],
  [/^\/(submit)$/, submitPage],
  [/^\/(farm)$/, farmPage],
  [/^\/studies\/([\da-f-]{36})\/?(.*)$/, studyPage],
];

const shell = frame(() => request("DELETE", "session").then(start, start));
/** @type {Session | undefined} */
let user;
/** @type {{key?: string, leave?: AbortController, move?: ((rest: string) => void) | void}} */
let open = {};

function leave() {
  open.leave?.abort();
  document.querySelector("dialog")?.close();
  const controller = new AbortController();
  open = { leave: controller };
  const mayWrite = user?.role === "admin" || user?.role === "submitter";
  /** @type {Visit} */
  const visit = {
    root: shell.newPage(),
    signal: controller.signal,
    mayWrite,
    mayChange: ({ owner }) => mayWrite && (!user?.ownStudies || owner === user.name),
    fail,
  };
  return visit;
}

/** @param {unknown} error */
function fail(error) {
  if (!(error instanceof Refusal)) reportError(error);
  else if (error.status === 401) return;
  const missing = error instanceof Refusal && error.status === 404;
  document.title = "Winnow";
  update(
    leave().root,
    empty(missing ? "Not found" : "This page cannot be shown", error instanceof Error && error.message),
    h("div.buttons.centred", null, missing ? h("a.button", { href: "#/" }, "All studies") : button("Try again", start)),
  );
}

function route() {
  if (!user) return;
  const path = location.hash.slice(1) || "/";
  shell.show(user, path);
  if (!user.signedIn) return signInPage(leave(), path.endsWith("?expired"), start);
  if (path.startsWith("/sign-in")) return location.replace("#/");
  for (const [pattern, page] of ROUTES) {
    const [found, key, rest] = pattern.exec(path) ?? [];
    if (!found) continue;
    if (key !== open.key) {
      const move = page(leave(), key);
      open = { ...open, key, move };
    }
    return open.move?.(rest);
  }
  fail(new Refusal(404, "No page has this address."));
}

async function start() {
  try {
    user = await request("GET", "session");
  } catch (error) {
    return fail(error);
  }
  open.key = undefined;
  route();
}

session.addEventListener("lost", () => {
  if (!user?.signedIn) return;
  user = SIGNED_OUT;
  route();
});
addEventListener("hashchange", route);
start();
