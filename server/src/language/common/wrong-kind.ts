import { describeWrongKind, kindOfText, type FileKind } from '../../engine/model/file-kinds.js';
import type { ImportedName } from '../../engine/model/imported-kinds.js';
import { isError, type Problem } from '../../engine/model/machine/problem.js';
import { problem, START_OF_FILE } from './problems.js';

type SourceKind = 'table' | 'flowchart' | ImportedName;

/** What a reader's own files pass for when they are broken. It then says more exactly what is wrong. */
const KIN: Partial<Record<SourceKind, readonly string[]>> = {
  table: ['pla', 'blif'],
  pla: ['table', 'vectors'],
  dot: ['csv', 'traces'],
  csv: ['vectors', 'traces'],
};

/** A file of another kind gets one problem that says so, in place of one for each of its lines. */
export function withKindNamed(problems: readonly Problem[], text: string, readAs: SourceKind): Problem[] {
  const isUnread = problems.some(({ code }) => code === 'not-text' || code === 'too-large');
  const kind = problems.some(isError) && !isUnread ? kindOfText(text) : undefined;
  if (!kind || kind.name === readAs || KIN[readAs]?.includes(kind.name)) return [...problems];
  return [problem(readAs === 'flowchart' ? 'empty-chart' : 'no-table', START_OF_FILE, messageFor(kind))];
}

function messageFor(kind: FileKind): string {
  if (kind.name === 'table') return `this is ${kind.title}, so its name should end in .kiss2`;
  if (kind.name === 'flowchart') return `this is ${kind.title}, so its name should end in .gsa`;
  if (kind.name === 'dot') return `this is ${kind.title}, so its name should end in .dot`;
  const rows =
    "name it .csv, or write each row as input, present state, next state and output, apart by blanks: '0- idle busy 1'";
  return describeWrongKind(kind.name === 'csv' ? { ...kind, advice: rows } : kind, 'a state table or a flowchart');
}
