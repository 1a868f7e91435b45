interface Substitute {
  filter: RegExp;
  source(path: string): string | Promise<string>;
}

/** Modules that a bundle holds in another form than the checkout does. */
export const SUBSTITUTES: Substitute[] = [
  {
    // The HTML report's script and style go in compiled, so that the bundle needs no compiler.
    filter: /[\\/]report[\\/]html[\\/]assets\.ts$/,
    async source() {
      const assets = Object.entries(await import("../src/report/html/assets.js"));
      return assets.map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};`).join("\n");
    },
  },
];
