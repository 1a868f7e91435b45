import type { Place, Term, Use } from "../python/model.js";
import { textOf } from "../python/values.js";
import { argumentOf } from "../usage.js";
import { apiSet } from "./tables.js";

/** A mention of something that the tables may know by this key. */
export interface Mention {
  key: string;
  /** Its place is worked out only for what some Blender lacks. */
  source: { readonly at: Place };
  /** For a message: `The keyword "percentage" of UILayout.split`. Defaults to the key. */
  label?: string;
  /** It is surely Blender's, and not something else of the same name. */
  certain?: boolean;
  /** What Python raises where it is missing. */
  raises?: string;
  /** The releases that have it, when the key is not in the tables of names. */
  mask?: number | undefined;
}

const LAYOUT_CALL = /(?:^|\.)(?:layout|row|col|box|column|split|sub|pie)(?:\(\))?\.(\w+)$/;

/** The `UILayout` method that a call is, going by the type or the customary names of layouts. */
export const layoutMethod = (use: Use): string | undefined => (use.call ? LAYOUT_CALL.exec(use.name)?.[1] : undefined);

/** A string that is written out. A computed one may well be chosen by version. */
export const literalText = (term: Term | undefined): string | undefined =>
  term && !term.notLiteral ? textOf(term.value) : undefined;

/** Only uses with such a name can hold one of the forms below. */
export const MAY_BE_FORM = /nodes\.new$|\.(?:operator|label)$|^(?:blf|gpu|bpy\.ops)\.|\.inputs\[/;

function isContext({ value, use }: Term): boolean {
  return (
    value.kind === "dict" ||
    [use, use?.binding?.value?.use].some((one) => /^bpy\.context\.copy\b/.test(one?.name ?? ""))
  );
}

/** Names in strings, and forms of call, which the tables do not key by attribute. */
export function* formsIn(use: Use): Generator<Mention> {
  const { name, call } = use;
  const [first, , third] = call?.args ?? [];
  const method = layoutMethod(use);
  const raises = "TypeError";
  const textAt = (keyword: string) => {
    const term = argumentOf(use, 0, keyword);
    const text = literalText(term);
    return term && text ? { text, term } : undefined;
  };
  const node = name.endsWith("nodes.new") && textAt("type");
  if (node)
    yield {
      key: `bpy.types.${node.text}`,
      source: node.term,
      label: `The node type ${node.text}`,
      raises: "RuntimeError",
    };
  const button = method === "operator" && textAt("operator");
  if (button) yield { key: `bpy.ops.${button.text}`, source: button.term };
  if (method === "label" && first) {
    yield {
      key: "form:label-text",
      source: first,
      label: "Passing a label's text by position",
      raises,
      certain: name.includes("layout"),
    };
  }
  if (name === "blf.size" && third)
    yield { key: "form:dpi", source: third, label: "The dpi argument of blf.size", raises };
  const shader = name === "gpu.shader.from_builtin" && textAt("shader_name");
  if (shader && /^[23]D_/.test(shader.text)) {
    yield { key: "form:shader", source: shader.term, label: `The shader name "${shader.text}"`, raises: "ValueError" };
  }
  if (first && /^bpy\.ops\.\w+\.\w+$/.test(name) && isContext(first)) {
    yield { key: "form:context", source: first, label: "Passing a context to an operator", raises: "ValueError" };
  }
  for (const { of, key } of use.keys) {
    const socket = of.endsWith(".inputs") ? literalText(key) : undefined;
    const origin = () => [use.variable, use.binding?.value?.text, ...use.keys.map((one) => one.key.text)].join();
    if (!socket || !/principled/i.test(origin()) || /volume|hair/i.test(origin())) continue;
    const label = `The Principled BSDF's input "${socket}"`;
    yield {
      key: `input ${socket}`,
      mask: apiSet("principledInput").get(socket),
      source: key,
      label,
      raises: "KeyError",
    };
  }
}
