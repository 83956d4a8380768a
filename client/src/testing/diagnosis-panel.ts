// The candidate faults for a failing device, marked on their rows, and the guided probe.
import * as vscode from 'vscode';
import { groupBy } from '../../../server/src/engine/base/collections.js';
import { counted } from '../../../server/src/engine/base/wording.js';
import type { Candidate } from '../../../server/src/engine/features/testing/diagnosis.js';
import type { ProbeReading } from '../../../server/src/engine/features/testing/fault-model.js';
import { suiteVectors } from '../../../server/src/engine/features/testing/files/vectors.js';
import { diagnosisSheet, nextSuite } from '../../../server/src/engine/features/testing/report/diagnosis-sheet.js';
import type { GradeInput } from '../../../server/src/jobs/testgen.js';
import { replayInDiagram } from '../diagram/register.js';
import { digestOf } from '../host/digest.js';
import { documentAt } from '../host/documents.js';
import { onEdit } from '../host/following.js';
import type { SecondFile } from '../host/panel.js';
import { saveResult } from '../host/results.js';
import { fileNameOf } from '../host/session.js';
import { sheetPanel } from '../views/panel.js';
import { designOptions, FAULTS_FIELD, storedTests } from './inputs.js';
import { RowMarks, type RowMark } from './row-marks.js';

/** A reading names a point of one design, so it holds only for that text, those options and that fault model. */
interface Probes {
  readonly digest: string;
  readonly readings: readonly ProbeReading[];
}

const KIND = { name: 'diagnosis', follows: false };

export const DIAGNOSIS_PANEL = sheetPanel<SecondFile, Probes>(KIND, (page, args, changed) => {
  const { session, document } = page;
  const file = vscode.Uri.parse(args.file);
  const marks = new RowMarks(document.uri);
  let probes = page.kept;
  return {
    uri: document.uri,
    subscriptions: [marks, onEdit(file, changed)],
    title: `Diagnosis: ${fileNameOf(file)}`,
    fields: [FAULTS_FIELD],
    keepCounters: true,
    async render(run, { faults }) {
      const digest = digestOf((await documentAt(document.uri)).getText(), designOptions(session, document.uri), faults);
      const readings = probes?.digest === digest ? probes.readings : [];
      const goOnWith = (others: readonly ProbeReading[]) => (): Promise<void> => {
        probes = { digest, readings: others };
        page.keep(probes);
        return Promise.resolve(changed());
      };
      marks.clear();
      const inputFor = await storedTests(session, document.uri, file, faults);
      let input: GradeInput | undefined;
      const output = await run.start('diagnose', (machine) => {
        input = inputFor(machine);
        return { ...input, readings };
      });
      if (!output || !input) return undefined;
      const { machine, options, tests } = input;
      const { diagnosis } = output;
      const { first, nextTest, nextProbe } = diagnosis;
      marks.show(candidateMarks(diagnosis.candidates), []);

      const actions: Record<string, () => Promise<unknown>> = {};
      if (nextProbe) {
        for (const value of ['0', '1']) {
          actions[`I Measured ${value}`] = goOnWith([...readings, { ...nextProbe, value }]);
        }
      }
      if (readings.length > 0) actions['Undo Reading'] = goOnWith(readings.slice(0, -1));
      if (nextTest) {
        const text = suiteVectors(nextSuite(machine.name, options.faults, nextTest), machine);
        actions['Save Next Test'] = () => saveResult(document, { text, extension: '.next.txt', language: 'plaintext' });
      }
      if (first && !options.scan) {
        const pieces = tests[first.sequence].clocks.map(({ input, held = 1 }) => ({ input, clocks: held }));
        actions['Replay the Failure'] = () =>
          Promise.resolve(replayInDiagram(session, document, pieces, first.clock ?? first.vector));
      }
      return { sheet: diagnosisSheet(machine, diagnosis), actions };
    },
  };
});

function candidateMarks(candidates: readonly Candidate[]): RowMark[] {
  return [...groupBy(candidates, ({ line }) => line)].flatMap(([line, faults]): RowMark[] => {
    if (line === undefined) return [];
    const details = faults.map(({ description }) => description);
    return [{ line, tone: 'bad', text: `✗ ${counted(faults.length, 'candidate fault')}`, details }];
  });
}
