import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../dist/cli.cjs", import.meta.url));

export interface Command {
  argv: string[];
  cwd?: string;
  env?: Record<string, string>;
  /** Runs before each timing, outside it. */
  prepare?(): void;
  /** What its output must hold, so that a command that gave up early is not timed as a fast one. */
  expect?: RegExp;
}

export const rigcheck = (cwd: string, ...args: string[]): Command => ({ argv: [process.execPath, CLI, ...args], cwd });

/** Seconds of wall time for one whole command. */
export function time({ argv: [program = "", ...args], cwd, env, prepare, expect }: Command): number {
  prepare?.();
  const start = performance.now();
  const result = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (result.error || (result.status ?? 2) > 1 || expect?.test(result.stdout) === false) {
    throw new Error(
      `${program} ${args.slice(0, 12).join(" ")} failed: ${result.error ?? result.stderr + result.stdout.slice(-500)}`,
    );
  }
  return seconds;
}

/** The median of each command, taking turns after one round of warming up, so that both meet the same machine. */
export function paired(rounds: number, ...commands: Command[]): number[] {
  const samples = Array.from({ length: rounds + 1 }, () => commands.map(time)).slice(1);
  return commands.map((_, index) => samples.map((round) => round[index] ?? 0).sort((a, b) => a - b)[rounds >> 1] ?? 0);
}

export const seconds = (value: number): string => `${value.toFixed(2)} s`;
