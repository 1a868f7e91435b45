import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { basename } from "node:path";

interface Substitute {
  filter: RegExp;
  source(path: string): string | Promise<string>;
}

/** Modules that a bundle holds in another form than the checkout does. */
export const SUBSTITUTES: Substitute[] = [
  {
    // The large tables ship as assets: a command that needs none never reads them, and JSON parses faster than code.
    filter: /[\\/]addon[\\/]api[\\/](sets|types)\.generated\.json$/,
    source(path) {
      const encoding = isAscii(readFileSync(path)) ? "latin1" : "utf8";
      return `import { readFileSync } from "node:fs";
        import { assetPath } from "../../core/assets.js";
        export default JSON.parse(readFileSync(assetPath(${JSON.stringify(basename(path))}), "${encoding}"));`;
    },
  },
  {
    // The HTML report's script and style go in compiled, so that the bundle needs no compiler.
    filter: /[\\/]report[\\/]html[\\/]assets\.ts$/,
    async source() {
      const assets = Object.entries(await import("../src/report/html/assets.js"));
      return assets.map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};`).join("\n");
    },
  },
];
