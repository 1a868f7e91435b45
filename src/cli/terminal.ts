import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Progress } from "../api.js";
import { codeOf, RunError } from "../core/errors.js";
import { quote } from "../core/words.js";
import { terminalText } from "../report/escape.js";
import type { Terminal } from "../report/pretty.js";
import { stderr, stdout } from "./outlet.js";

const CLEAR_LINE = "\r\x1b[2K";
/** A shorter run would only flicker. */
const PROGRESS_AFTER_MS = 400;
const PROGRESS_EVERY_MS = 80;

let progressShownAt: number | undefined;

export function terminalFor(output: string | undefined): Terminal {
  if (output !== undefined) return { colour: false };
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const { terminal } = stdout;
  const colour = FORCE_COLOR ? FORCE_COLOR !== "0" : !NO_COLOR && terminal !== undefined && TERM !== "dumb";
  return { colour, width: terminal && terminal.columns > 40 ? Math.min(terminal.columns, 120) : undefined };
}

export function showProgress({ done, total, file }: Progress): void {
  const now = process.uptime() * 1000;
  if (now < PROGRESS_AFTER_MS || now - (progressShownAt ?? 0) < PROGRESS_EVERY_MS) return;
  if (!stderr.terminal || process.env.TERM === "dumb") return;
  progressShownAt = now;
  const line = `${done < total ? `Checking ${done + 1} of ${total}` : "Reading"}: ${terminalText(file)}`;
  // With wrapping off, a long name cannot leave a line behind.
  stderr.write(`${CLEAR_LINE}\x1b[?7l${line}\x1b[?7h`);
}

export function clearProgress(): void {
  if (progressShownAt !== undefined) stderr.write(CLEAR_LINE);
  progressShownAt = undefined;
}

/** A notice, on stderr. */
export function log(text: string): void {
  clearProgress();
  stderr.write(`${text.split(/\r?\n/).map(terminalText).join("\n")}\n`);
}

/** The result, on stdout or in the file that `--output` names. */
export function emit(text: string, output: string | undefined): void {
  clearProgress();
  if (output === undefined) return void stdout.write(text);
  if (/\.blend$/i.test(output))
    throw new RunError(`--output would overwrite ${quote(output)} with a report.`, "Name another file.");
  try {
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(output, text);
  } catch (error) {
    throw new RunError(`The output ${quote(output)} cannot be written (${codeOf(error)}).`);
  }
}

/** Left to end by itself, Node first finishes collecting garbage and optimising code that will not run again. */
export function exitIfWritten(): void {
  // Output that a slow reader has yet to take would be lost.
  if (!stdout.isBehind && !stderr.isBehind) process.exit();
}

/** Ctrl-C first asks the run to stop, so that containers and temporary files are removed. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const [name, status] of [
    ["SIGINT", 130],
    ["SIGTERM", 143],
    ["SIGHUP", 129],
  ] as const) {
    process.on(name, () => {
      clearProgress();
      if (controller.signal.aborted) process.exit(status);
      controller.abort(new Interrupted(status));
      setTimeout(() => process.exit(status), 10_000).unref();
    });
  }
  return controller.signal;
}

export class Interrupted extends Error {
  constructor(readonly status: number) {
    super("Interrupted.");
  }
}
