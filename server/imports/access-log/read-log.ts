import { badInput, type Refusal } from '../../shared/errors.ts';
import { readLines } from '../read-lines.ts';
import { parseLine, trimLine, type LogLine, type Malformed } from './parse-line.ts';

export interface NumberedLine {
  lineNumber: number;
  line: LogLine | Malformed | 'BLANK';
}

/** A file that opens with so many malformed lines is not read to its end. */
const TRIAL_LINES = 1000;

/** Streams a log as runs of parsed lines. Refuses a file that is empty or holds no log line. */
export async function* readLog(
  path: string,
  onRead: (bytes: number) => void,
): AsyncIterable<NumberedLine[]> {
  let lineNumber = 0;
  let isLog = false;
  let tried = 0;
  let firstProblem: string | undefined;

  const notALog = (): Refusal =>
    badInput(`${path} is not an access log in the common or combined format (${firstProblem}).`);

  function read(raw: string): NumberedLine {
    lineNumber++;
    const text = trimLine(raw);
    if (text === '') return { lineNumber, line: 'BLANK' };
    const line = parseLine(text);
    if (!('problem' in line)) isLog = true;
    else if (!isLog) {
      firstProblem ??= `line ${lineNumber}: ${line.problem}`;
      if (++tried === TRIAL_LINES) throw notALog();
    }
    return { lineNumber, line };
  }

  for await (const lines of readLines(path, onRead)) yield lines.map(read);
  if (!isLog) throw firstProblem ? notALog() : badInput(`${path} is empty.`);
}
