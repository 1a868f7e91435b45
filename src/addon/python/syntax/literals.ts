import type { Expr, Span } from "./ast.js";
import { SyntaxFault } from "./fault.js";

const SIMPLE: Record<string, string> = {
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const ENCODED = /[\\\r]/;
const ESCAPE = /\\(?:([0-7]{1,3})|(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})|(N\{[\w -]+\})|([\s\S]))/g;

/** The value of the text between a string's quotes; undefined if it names a character, as no table of names is kept. */
export function stringValue(written: string, prefix: string, span: Span): string | undefined {
  return prefix === "" && !ENCODED.test(written) ? written : decoded(written, prefix, span);
}

function decoded(written: string, prefix: string, span: Span): string | undefined {
  const bytes = prefix.includes("b");
  if (bytes && /[^\0-\x7f]/.test(written)) {
    throw new SyntaxFault(
      span,
      "a bytes literal holds a character that is not ASCII",
      'Write it as a string with .encode("utf-8").',
    );
  }
  const text = written.includes("\r") ? written.replace(/\r\n?/g, "\n") : written;
  if (prefix.includes("r") || !text.includes("\\")) return text;
  let named = false;
  const value = text.replace(ESCAPE, (whole, octal?: string, hex?: string, name?: string, other?: string) => {
    if (octal) return String.fromCharCode(Number.parseInt(octal, 8));
    if (bytes && /^\\[uUN]/.test(whole)) return whole;
    named ||= name !== undefined;
    const code = hex ? Number.parseInt(hex.slice(1), 16) : 0;
    if (code > 0x10ffff || (other && "xuUN".includes(other))) {
      const help = 'If it is a Windows path, write it with "/", double each backslash, or put "r" before the quote.';
      throw new SyntaxFault(span, `"${whole.slice(0, 2)}" in this string starts an escape that is not complete`, help);
    }
    return other ? (SIMPLE[other] ?? whole) : String.fromCodePoint(code);
  });
  return named ? undefined : value;
}

export function numberLiteral(written: string, { start, end }: Span): Expr {
  if (/^\d*\.?\d*$/.test(written))
    return { type: "number", of: written.includes(".") ? "float" : "int", value: Number(written), start, end };
  const text = written.replaceAll("_", "");
  const of = /^0x/i.test(text) || !/[.ej]/i.test(text) ? "int" : /j$/i.test(text) ? "complex" : "float";
  return { type: "number", of, value: Number(text), start, end };
}
