import type * as vscode from 'vscode';
import { listed } from '../../../server/src/engine/base/wording.js';
import { clocksIn } from '../../../server/src/engine/model/machine/pieces.js';
import { spelled, spelledInWords } from '../../../server/src/engine/model/machine/spelling.js';
import { soleColumnOn } from '../../../server/src/engine/model/machine/symbols.js';
import { portsOf } from '../../../server/src/engine/model/machine/timing.js';
import { paragraph, type Part } from '../../../server/src/engine/model/sheet.js';
import { describeClocks, describeRun } from '../../../server/src/engine/model/vectors/stimulus.js';
import {
  describeAlphabets,
  describeHdl,
  describeShift,
  differingOutputs,
  piecesOf,
  type Verdict,
} from '../../../server/src/jobs/verify.js';
import { replayInDiagram } from '../diagram/register.js';
import { documentAt } from '../host/documents.js';
import { fileNameOf, type Session } from '../host/session.js';
import type { Rendered } from '../views/panel.js';

export function renderedVerdict(session: Session, spec: vscode.Uri, verdict: Verdict, otherFile: string): Rendered {
  const specFile = fileNameOf(spec);
  const title = verdict.isUndecided
    ? `It is undecided whether ${otherFile} covers ${specFile}`
    : `${otherFile} ${verdict.wrong ? 'does not cover' : 'covers'} ${specFile}`;
  const parts = verdictParts(verdict, specFile, otherFile);
  return { sheet: { title, parts }, actions: replayAction(session, spec, verdict) };
}

function replayAction(session: Session, spec: vscode.Uri, { wrong }: Verdict): Rendered['actions'] {
  if (!wrong) return {};
  const pieces = piecesOf(wrong);
  const clocks = clocksIn(pieces);
  if (!Number.isSafeInteger(clocks)) return {};
  return { 'Replay in Diagram': async () => replayInDiagram(session, await documentAt(spec), pieces, clocks - 1) };
}

function verdictParts(verdict: Verdict, specFile: string, otherFile: string): Part[] {
  const { asked, wrong, fitting, latency, isReordered, isUndecided } = verdict;
  const reordering = isReordered ? ['The columns are in another order, and were matched by name.'] : [];
  const remarks = [...reordering, ...describeAlphabets(verdict, specFile, otherFile), ...describeHdl(verdict)];
  const matched = remarks.map(paragraph);
  if (isUndecided) {
    const advice = 'Smaller counts, or values for free inputs, may settle it.';
    return [paragraph(`The search ended with no proof and no fault. ${advice}`), ...matched];
  }
  if (!wrong) {
    const shift = latency === 0 ? '' : `, ${describeShift(latency)}`;
    const claim = `Proved: from reset, ${otherFile} gives every output that ${specFile} specifies${shift}.`;
    return [paragraph(claim), ...matched];
  }
  const place = wrong.line === undefined ? specFile : `Line ${wrong.line} of ${specFile}`;
  const clocks = describeClocks('run' in wrong ? wrong.run.clocks : wrong.steps.length);
  const caption = `A shortest counterexample: ${clocks} from reset`;
  const run: Part =
    'run' in wrong
      ? { kind: 'lines', caption, lines: [describeRun(wrong.run, portsOf(asked))] }
      : {
          kind: 'table',
          caption,
          columns: ['Clock', 'State', 'Input'],
          rows: wrong.steps.map(({ state, input }, clock) => [
            String(clock + 1),
            asked.states[state],
            spelled(asked, 'input', input),
          ]),
        };
  const [expected, actual] = [wrong.expected, wrong.actual].map((output) => spelledInWords(asked, 'output', output));
  const differing = soleColumnOn(asked, 'output') ? '' : `: see ${listed(differingOutputs(asked, wrong))}`;
  return [
    paragraph(`${place} asks for ${expected} in the last clock below, but ${otherFile} gives ${actual}${differing}.`),
    ...(fitting
      ? [
          paragraph(
            `It gives the same outputs ${describeShift(Number(fitting))}, which a latency of ${fitting} allows.`,
          ),
        ]
      : []),
    ...matched,
    run,
  ];
}
