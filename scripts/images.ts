// Makes the README's pictures from real runs on examples/. Build first. CHROMIUM_PATH names the browser.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { xmlText } from "../src/report/escape.js";
import { ROOT } from "./bundle.js";
import { launchChromium } from "./chromium.js";

const COLOURS: Record<string, string> = {
  1: "font-weight:700",
  2: "color:#98a1b0",
  4: "text-decoration:underline",
  31: "color:#ff7078",
  32: "color:#4fd07d",
  33: "color:#f5b13d",
  34: "color:#6cb1ff",
  35: "color:#b794ff",
  36: "color:#35c7d6",
  90: "color:#98a1b0",
};

function rigcheck(...args: string[]): string {
  const { NO_COLOR: _, ...env } = process.env;
  const { stdout, stderr } = spawnSync(process.execPath, ["dist/cli.cjs", ...args], {
    cwd: ROOT,
    env: { ...env, FORCE_COLOR: "1" },
    encoding: "utf8",
  });
  if (!stdout) throw new Error(stderr);
  return stdout;
}

function terminal(output: string): string {
  const lines = output
    .trimEnd()
    .split("\n")
    .map((line) => {
      const [plain = "", ...styled] = line.split("\x1b[");
      const spans = styled.map((part) => {
        const [code, text] = [part.slice(0, part.indexOf("m")), part.slice(part.indexOf("m") + 1)];
        return (code in COLOURS ? `<span style="${COLOURS[code]}">` : "</span>") + xmlText(text);
      });
      return xmlText(plain) + spans.join("");
    });
  return `<body style="margin:0;background:#14171c"><pre style="margin:0;padding:18px 22px;color:#e6e9ef;font:13px/1.45 monospace;white-space:pre-wrap">$ npx rigcheck examples\n${lines.join("\n")}</pre>`;
}

const browser = await launchChromium(process.env.CHROMIUM_PATH ?? "/usr/bin/chromium");
const pathOf = (name: string): string => join(ROOT, "docs/images", `${name}.png`);
try {
  const page = await browser.newPage({ viewport: { width: 1200, height: 200 } });
  await page.setContent(terminal(rigcheck("examples")));
  await page.screenshot({ path: pathOf("terminal"), fullPage: true });
  await page.setViewportSize({ width: 1200, height: 760 });
  await page.setContent(rigcheck("examples", "--format", "html"));
  await page.locator(".label").first().waitFor();
  await page.screenshot({ path: pathOf("report") });
} finally {
  await browser.close();
}
