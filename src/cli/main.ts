import { CommanderError } from "commander";
import { messageOf, RunError } from "../core/errors.js";
import { allowTuning } from "../core/tuning.js";
import { terminalText } from "../report/escape.js";
import { buildProgram, commandFirst } from "./program.js";
import { exitIfWritten, Interrupted, interruption, log } from "./terminal.js";

const signal = interruption();

function statusOf(error: unknown): number {
  if (signal.reason instanceof Interrupted) return signal.reason.status;
  // Commander has printed the help, the version or its complaint.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof RunError) {
    log(error.lines().map(terminalText).join("\n"));
  } else if (error instanceof Error && "syscall" in error) log(`error: ${terminalText(messageOf(error))}`);
  else log(`error: rigcheck failed. This is a bug; please report it.\n${error instanceof Error ? error.stack : error}`);
  return 2;
}

// Node's own status for these is 1, which would mean "errors found".
process.on("uncaughtException", (error) => process.exit(statusOf(error)));

// Bytecode that is stored under other flags would never be used.
if (!process.env.RIGCHECK_STORE_BYTECODE) allowTuning();

const args = process.argv.slice(2);
const program = buildProgram(args, signal, (status) => {
  process.exitCode = status;
});
void program
  .parseAsync(commandFirst(program, args), { from: "user" })
  .catch((error: unknown) => {
    process.exitCode = statusOf(error);
  })
  .then(exitIfWritten);
