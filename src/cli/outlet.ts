import { fstatSync, writeSync } from "node:fs";
import { codeOf } from "../core/errors.js";
import { lazy } from "../core/memo.js";

/** Standard output or error. Node takes milliseconds to make a stream of one, which a file or a pipe rarely needs. */
class Outlet {
  #stream: NodeJS.WriteStream | undefined;
  readonly #isDevice = lazy(() => fstatSync(this.fd).isCharacterDevice());

  constructor(private readonly fd: 1 | 2) {}

  /** Undefined unless it is one. */
  get terminal(): NodeJS.WriteStream | undefined {
    return this.#isDevice() && this.#open().isTTY ? this.#open() : undefined;
  }

  /** A slow reader has yet to take some of what was written. */
  get isBehind(): boolean {
    return (this.#stream?.writableLength ?? 0) > 0;
  }

  write(text: string): void {
    if (this.#stream || this.#isDevice()) return void this.#open().write(text);
    let rest = Buffer.from(text);
    try {
      while (rest.length > 0) rest = rest.subarray(writeSync(this.fd, rest));
    } catch (error) {
      // The pipe is full and does not block, so the stream must wait for it.
      if (codeOf(error) === "EAGAIN") this.#open().write(rest);
      else throwUnlessClosed(error);
    }
  }

  #open(): NodeJS.WriteStream {
    this.#stream ??= (this.fd === 1 ? process.stdout : process.stderr).on("error", throwUnlessClosed);
    return this.#stream;
  }
}

/** `rigcheck | head` closes the pipe early, which changes nothing about the verdict. Windows calls that EOF. */
function throwUnlessClosed(error: unknown): void {
  if (codeOf(error) !== "EPIPE" && codeOf(error) !== "EOF") throw error;
}

export const stdout = new Outlet(1);
export const stderr = new Outlet(2);
