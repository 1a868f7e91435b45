import { groupBy, lazy, memoise, remembering } from "../core/memo.js";
import { apparentSideOf } from "./sides.js";

export type Slip = "case" | "space" | "separator" | "side" | "number" | "prefix" | "typo";

export interface NearMiss {
  name: string;
  slip: Slip;
  /** No other name fits as well. */
  unique: boolean;
}

/** Words that mean something in a rig: `lid` is no slip for `lip`, and `upper_` is no prefix. */
const WORDS = new Set(
  `upper lower front back rear hind fore top bottom mid middle inner outer side up down low ik fk twist roll end tip
  left right arm leg hand head heel neck foot root boot toe hip rib lid lip ear eye jaw tail nail chin shin skin hair
  wing ring band wand belt cape coat chest breast spine thigh thumb finger index mask pin cloth sleeve fur hat horn
  paw claw fin nose hose brow bow elbow knee wrist fist beard heart body tooth teeth`.split(/\s+/),
);
const TECHNICAL_PREFIX = /^(?:.*[:|]|(?:def|deform|org|mch|jnt|bn|b|j|bip\d*|bind|cc_base|mixamorig\d*)[ ._-]+)(?=.)/i;
const COPY_NUMBER = /\.\d{3}$/;

const WORD = /\d+|[^\d\s.,_-]+/g;
const ASCII = /^[ -~]*$/;

const wordsOf = (name: string): string[] =>
  (ASCII.test(name)
    ? name.replace(/([a-z])([A-Z])/g, "$1 $2")
    : name.normalize().replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
  )
    .toLowerCase()
    .match(WORD) ?? [];

const squeezed = (name: string): string =>
  name
    .normalize()
    .toLowerCase()
    .replace(/[\s.,_-]+/g, "");

const partsOf = remembering((name): { side: string; words: readonly string[] } => {
  const mark = apparentSideOf(name.trim());
  const words = wordsOf(mark?.stem ?? name).map((word) => (word[0] === "0" ? word.replace(/^0+(?=\d)/, "") : word));
  return { side: mark?.side ?? "", words };
});

const isNumber = (word: string): boolean => word >= "0" && word < ":";

/** The same for names that differ only in case, separators and how the side is spelt. */
const keyOf = remembering((name): string => {
  const { side, words } = partsOf(name);
  return `${side}/${words.map((word) => (isNumber(word) ? `${word}/` : word)).join("")}`;
});

function withoutPrefix(name: string): string {
  if (TECHNICAL_PREFIX.test(name)) return name.replace(TECHNICAL_PREFIX, "");
  const [, first = "", rest = ""] = /^([A-Za-z][A-Za-z\d]+)[ ._-]+(.+)$/.exec(name) ?? [];
  const meaningful = wordsOf(first).some((word) => WORDS.has(word));
  return !meaningful && partsOf(rest).words.join("").replace(/\d/g, "").length > 2 ? rest : name;
}

const isLabel = (word: string): boolean => word.length === 1 || isNumber(word) || word === "ik" || word === "fk";

/** What a typo leaves alone: the side, numbers and initials. */
function labelsOf(name: string): string {
  const { side, words } = partsOf(name);
  return `${side}/${words.filter(isLabel).join("/")}`;
}

/** Two names share one of these when a letter is added, lost, changed or moved. */
function typoKeys(name: string): string[] {
  const letters = partsOf(name)
    .words.filter((word) => !isLabel(word))
    .join("");
  if (!/^[a-z]{3,}$/.test(letters)) return [];
  const shorter = letters.length > 3 ? [...letters].map((_, at) => letters.slice(0, at) + letters.slice(at + 1)) : [];
  return [...new Set([letters, ...shorter])];
}

function couldBeTypo(name: string, other: string): boolean {
  const [mine, theirs] = [partsOf(name).words, partsOf(other).words];
  if (mine.join("").replaceAll("s", "") === theirs.join("").replaceAll("s", "") && mine[0]?.[0] === theirs[0]?.[0]) {
    return true;
  }
  const differing = mine.filter((word) => !theirs.includes(word));
  return differing.some((word) => !WORDS.has(word));
}

function slipBetween(name: string, other: string): Slip {
  if (name.toLowerCase() === other.toLowerCase()) return "case";
  if (name.trim().toLowerCase() === other.trim().toLowerCase()) return "space";
  if (squeezed(name) === squeezed(other)) return "separator";
  return apparentSideOf(name)?.style === apparentSideOf(other)?.style ? "number" : "side";
}

type Search = (name: string) => Iterable<[slip: Slip | undefined, found: string[] | undefined]>;

function searchAmong(names: readonly string[]): Search {
  // Each index is made only if the ones before it find nothing.
  const index = (key: (name: string) => string): (() => Map<string, string[]>) => lazy(() => groupBy(names, key));
  const letters = index(squeezed);
  const spelling = index(keyOf);
  const unnumbered = index((name) => keyOf(name.replace(COPY_NUMBER, "")));
  const unprefixed = index((name) => keyOf(withoutPrefix(name)));
  const untagged = index((name) => keyOf(name.replace(TECHNICAL_PREFIX, "")));
  const labelled = index(labelsOf);
  const typos = memoise((labels: string) =>
    groupBy(
      (labelled().get(labels) ?? []).flatMap((name) => typoKeys(name).map((key) => ({ key, name }))),
      ({ key }) => key,
    ),
  );
  return function* (name) {
    const same = letters().get(squeezed(name)) ?? spelling().get(keyOf(name));
    if (same) return yield [undefined, same];
    const original = name.replace(COPY_NUMBER, "");
    const relatives = unnumbered().get(keyOf(original));
    // Among "spine", "spine.001" and "spine.002" the number is part of the name.
    if (relatives?.length === 1 && (name === original || !COPY_NUMBER.test(relatives[0] ?? "")))
      yield ["number", relatives];
    yield ["prefix", untagged().get(keyOf(name.replace(TECHNICAL_PREFIX, "")))];
    yield ["prefix", spelling().get(keyOf(withoutPrefix(name))) ?? unprefixed().get(keyOf(name))];
    const alike = typos(labelsOf(name));
    const misspelt = typoKeys(name).flatMap((key) => (alike.get(key) ?? []).slice(0, 8).map((each) => each.name));
    yield ["typo", [...new Set(misspelt)].filter((other) => couldBeTypo(name, other))];
  };
}

/** One bit for each letter from a to z that a text has. */
function lettersOf(text: string): number {
  let letters = 0;
  for (let at = 0; at < text.length; at++) {
    const letter = (text.charCodeAt(at) | 32) - 97;
    if (letter >= 0 && letter < 26) letters |= 1 << letter;
  }
  return letters;
}

/** The letters that stay however a name is trimmed. A near miss has them all, or all but one. */
function essentialLetters(name: string): number {
  const forms = [name, name.replace(COPY_NUMBER, ""), name.replace(TECHNICAL_PREFIX, ""), withoutPrefix(name)];
  return forms.reduce((letters, form) => letters & lettersOf(partsOf(form).words.join("")), -1);
}

/** Sifting the names this often costs less than indexing them. */
const SIFTS = 64;

/** Finds the name that another is a slip for, in constant time. */
export class NearMisses {
  readonly #letters: number[];
  readonly #amongAll = lazy(() => searchAmong(this.names));
  #sifts = 0;

  constructor(private readonly names: readonly string[]) {
    // Other scripts can turn into Latin letters when they are normalised.
    this.#letters = names.map((name) => (ASCII.test(name) ? lettersOf(name) : -1));
  }

  #searchFor(name: string): Search {
    if (this.#sifts++ >= SIFTS || !ASCII.test(name)) return this.#amongAll();
    const wanted = essentialLetters(name);
    const letters = this.#letters;
    return searchAmong(
      this.names.filter((_, index) => {
        const lacking = wanted & ~(letters[index] as number);
        return (lacking & (lacking - 1)) === 0;
      }),
    );
  }

  /** The closest other name. `prefer` chooses among those that are equally close. */
  of(name: string, prefer: (candidate: string) => boolean = () => true): NearMiss | undefined {
    for (const [slip, found = []] of this.#searchFor(name)(name)) {
      const others = found.slice(0, 16).filter((other) => other !== name);
      const preferred = others.filter(prefer);
      const best = preferred[0] ?? others[0];
      if (best !== undefined)
        return { name: best, slip: slip ?? slipBetween(name, best), unique: preferred.length === 1 };
    }
    return undefined;
  }
}
