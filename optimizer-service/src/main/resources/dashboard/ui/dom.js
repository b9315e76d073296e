// Views are functions from data to nodes. update() makes the page look like a view while keeping the elements that are
// already there, and with them the focus, the scroll positions and what the user has typed.

/** Set as properties, and carried over to an element that is kept. */
const PROPERTIES = ["onclick", "onchange", "oninput", "onkeydown", "onsubmit", "plot"];

/**
 * Builds an element. Strings become text and never markup. A `data-key` names an element among its siblings.
 * @param {string} selector a tag with its classes, as in "td.number"
 * @param {Record<string, unknown> | null} [attributes] false, null and undefined leave one out
 * @param {...Content} children
 */
export function h(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (PROPERTIES.includes(name)) Reflect.set(element, name, value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...nodes(children));
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...Element} children
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @param {Element} parent @param {...Content} children */
export function update(parent, ...children) {
  const focused = document.activeElement;
  reconcile(parent, nodes(children));
  if (focused instanceof HTMLElement && focused !== document.activeElement) {
    (focused.isConnected ? focused : parent.closest("main"))?.focus({ preventScroll: true });
  }
}

/** @param {Content} content @returns {Node[]} */
function nodes(content) {
  if (Array.isArray(content)) return content.flatMap(nodes);
  if (content == null || content === false || content === "") return [];
  return [content instanceof Node ? content : document.createTextNode(String(content))];
}

/** @param {Node} node */
function identity(node) {
  return node instanceof Element ? `${node.nodeName} ${node.getAttribute("data-key") ?? node.classList[0]}` : "text";
}

/** @param {Element} parent @param {Node[]} wanted */
function reconcile(parent, wanted) {
  /** @type {Map<string, ChildNode[]>} */
  const spare = new Map();
  for (const node of parent.childNodes) spare.set(identity(node), [...(spare.get(identity(node)) ?? []), node]);
  const kept = wanted.map((node) => spare.get(identity(node))?.shift());
  for (const node of [...spare.values()].flat()) node.remove();
  wanted.forEach((node, i) => {
    const old = kept[i];
    if (old) morph(old, node);
    if (parent.childNodes[i] !== (old ?? node)) parent.insertBefore(old ?? node, parent.childNodes[i] ?? null);
  });
}

/** @param {Node} old @param {Node} next */
function morph(old, next) {
  if (!(old instanceof Element && next instanceof Element)) {
    if (old.nodeValue !== next.nodeValue) old.nodeValue = next.nodeValue;
    return;
  }
  for (const name of old.getAttributeNames()) {
    if (!next.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  }
  for (const { name, value } of next.attributes) {
    if (old.getAttribute(name) === value) continue;
    old.setAttribute(name, value);
    if (name === "value" && old instanceof HTMLInputElement && old.value !== value) old.value = value;
  }
  for (const name of PROPERTIES) {
    if (name in next) Reflect.set(old, name, Reflect.get(next, name));
  }
  // A chart's children are its own.
  if (!("plot" in next)) reconcile(old, [...next.childNodes]);
}
