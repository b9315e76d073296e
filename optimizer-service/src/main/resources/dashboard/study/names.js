// Long names are shortened by leaving out what they share, never by cutting off the end that tells them apart.

/** Names up to this length stay whole, and longer ones come as near to it as they can. */
const ROOM = 18;

/** A word, a number or any other character, with the separators that follow it. */
const WORD = /(?:[A-Z]?[a-z]{1,12}|[A-Z]{1,12}(?![a-z])|\d+|.)[_. -]*/gsu;

/** @type {WeakMap<Definition, Map<string, string>>} */
const known = new WeakMap();

/** A variable's name for a narrow place. Any other name comes back as it is. @param {Study} study @param {string} name */
export function shortName({ definition }, name) {
  if (!known.has(definition)) known.set(definition, abbreviate(definition.variables.map((each) => each.name)));
  return known.get(definition)?.get(name) ?? name;
}

/** A short form of each name, no two of them alike. @param {string[]} names */
export function abbreviate(names) {
  const split = names.map((name) => name.match(WORD) ?? []);
  /** @type {Map<string, Set<string>>} the words that follow each beginning */
  const sequels = new Map();
  for (const words of split.filter((_, i) => names[i].length > ROOM)) {
    for (const [i, word] of words.entries()) {
      const start = words.slice(0, i).join("");
      sequels.set(start, (sequels.get(start) ?? new Set()).add(word));
    }
  }
  const short = split.map((words, index) => {
    if (names[index].length <= ROOM) return names[index];
    const kept = words.map((_, i) => i === words.length - 1 || sequels.get(words.slice(0, i).join(""))?.size !== 1);
    const text = () =>
      words
        .map((word, i) => (kept[i] ? word : "…"))
        .join("")
        .replace(/_*…+/g, "…");
    for (let i = kept.lastIndexOf(false); i >= 0; i = kept.lastIndexOf(false)) {
      if (text().length + words[i].length > ROOM) break;
      kept[i] = true;
    }
    return text();
  });
  const clashes = (/** @type {string} */ text) => short.indexOf(text) !== short.lastIndexOf(text);
  return new Map(names.map((name, i) => [name, clashes(short[i]) ? name : short[i]]));
}
