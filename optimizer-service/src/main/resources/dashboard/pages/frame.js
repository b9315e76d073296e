import { connection } from "../server/stream.js";
import { h, update } from "../ui/dom.js";
import { useTheme } from "../ui/theme.js";
import { button, select } from "../ui/widgets.js";

const THEMES = [
  ["", "System"],
  ["light", "Light"],
  ["dark", "Dark"],
];

/** @type {Session} */
export const SIGNED_OUT = { signedIn: false, name: null, role: null, pools: [] };

/** The bar at the top, and the place of the page below it. @param {() => void} signOut */
export function frame(signOut) {
  const [bar, main] = [h("header.top"), h("main", { tabindex: -1 })];
  let user = SIGNED_OUT;
  let path = "/";

  /** @param {string} choice */
  function chooseTheme(choice) {
    localStorage.setItem("theme", choice);
    useTheme(choice || null);
    draw();
  }

  function draw() {
    /** @param {string} text @param {string} href @param {boolean} here */
    const link = (text, href, here) => h("a", { href, "aria-current": here && "page" }, text);
    update(
      bar,
      h("a.brand", { href: "#/" }, h("img", { src: "assets/favicon.svg", alt: "", width: 24, height: 24 }), "Winnow"),
      user.signedIn &&
        h(
          "nav",
          { "aria-label": "Main" },
          link("Studies", "#/", path !== "/farm"),
          link("Farm", "#/farm", path === "/farm"),
        ),
      h("span.connection", { role: "status" }, connection.lost && "No connection. Trying again…"),
      select("Theme", THEMES, localStorage.getItem("theme") ?? "", chooseTheme),
      user.signedIn && [
        h("span.user.clipped", { title: `Role: ${user.role}` }, user.name),
        button("Sign out", signOut),
      ],
    );
  }

  useTheme(localStorage.getItem("theme") || null);
  connection.addEventListener("change", draw);
  document.getElementById("app")?.append(bar, main);
  return {
    /** @param {Session} who @param {string} where */
    show(who, where) {
      [user, path] = [who, where];
      draw();
    },
    /** A new element each time, so that a page that was left cannot draw over its successor. */
    newPage() {
      const page = h("div.page", null, h("p.loading", null, "Loading…"));
      if (main.firstChild) main.focus({ preventScroll: true });
      main.replaceChildren(page);
      scrollTo(0, 0);
      return page;
    },
  };
}
