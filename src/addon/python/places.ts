import type { Place } from "./model.js";

/** Turns offsets in a text into places. Lines are found on first use, as most files have no finding. */
export function placer(file: string, text: string): (start: number, end?: number) => Place {
  let starts: number[] | undefined;
  const lineAt = (lines: readonly number[], offset: number): number => {
    let low = 0;
    for (let high = lines.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if ((lines[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  };
  return (start, end = start) => {
    starts ??= lineStarts(text);
    const line = lineAt(starts, start);
    const last = end < (starts[line + 1] ?? 0) && end >= start ? line : lineAt(starts, end);
    const column = start - (starts[line] ?? 0) + 1;
    const endColumn = end - (starts[last] ?? 0) + 1;
    return { file, line: line + 1, column, endLine: last + 1, endColumn, start, end };
  };
}

function lineStarts(text: string): number[] {
  const starts = [0];
  for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text); ) starts.push(lineEnd.lastIndex);
  return starts;
}

/** The part of a place that a finding carries. */
export function where({ file, line, column, endLine, endColumn }: Place): Omit<Place, "start" | "end"> {
  return { file, line, column, endLine, endColumn };
}
