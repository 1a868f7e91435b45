import { styleText } from "node:util";

const STYLES = ["bold", "dim", "underline", "red", "green", "yellow", "blue", "cyan"] as const;

export type Paint = Record<(typeof STYLES)[number], (text: string) => string>;

/** Styles for a terminal. Without `colour`, each leaves its text as it is. */
export function paintOf(colour: boolean): Paint {
  const styles = STYLES.map((style) => [
    style,
    (text: string): string => (colour ? styleText(style, text, { validateStream: false }) : text),
  ]);
  return Object.fromEntries(styles);
}
