import { Refusal, request } from "../server/api.js";
import { h, update } from "../ui/dom.js";
import { field, problem } from "../ui/forms.js";
import { notice } from "../ui/widgets.js";

/** @param {Visit} visit @param {boolean} expired whether a one-time link led here @param {() => void} signedIn */
export function signInPage({ root }, expired, signedIn) {
  const trouble = h(
    "div",
    null,
    expired && notice("warning", "That link has expired or was used already. Sign in with a token."),
  );

  /** @param {SubmitEvent & {target: HTMLFormElement}} event */
  async function onsubmit(event) {
    event.preventDefault();
    const token = String(new FormData(event.target).get("token")).trim();
    try {
      // fetch() refuses other characters in a header, and no token has them.
      if (!/^[!-~]+$/.test(token)) throw new Refusal(401, "");
      await request("POST", "session", { headers: { Authorization: `Bearer ${token}` } });
      signedIn();
    } catch (error) {
      const wrong = error instanceof Refusal && error.status === 401;
      update(trouble, wrong ? notice("error", "That token is wrong, or has been revoked.") : problem(error));
    }
  }

  document.title = "Sign in · Winnow";
  update(
    root,
    h(
      "form.panel.sign-in",
      { onsubmit },
      h("h1", null, "Sign in"),
      field("Token", { name: "token", type: "password", required: true, autocomplete: "current-password" }),
      trouble,
      h("button.primary", null, "Sign in"),
      h(
        "p.note",
        null,
        "The admin's token is the file ",
        h("code", null, "token"),
        " in the coordinator's data folder. ",
        h("code", null, "winnow token"),
        " makes others.",
      ),
    ),
  );
  root.querySelector("input")?.focus();
}
