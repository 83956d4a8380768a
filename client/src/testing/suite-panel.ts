// The report on a suite, generated or the user's own, with its coverage on the rows of the source.
import * as vscode from 'vscode';
import { counted } from '../../../server/src/engine/base/wording.js';
import { describeTally } from '../../../server/src/engine/features/testing/coverage.js';
import { SUITE_FORMATS } from '../../../server/src/engine/features/testing/files/formats.js';
import { coverageSheet } from '../../../server/src/engine/features/testing/report/coverage-sheet.js';
import type { ParameterValues } from '../../../server/src/engine/model/parameters.js';
import { writeHtml } from '../../../server/src/engine/output/sheets/html.js';
import type { TestgenInput, TestgenOutput } from '../../../server/src/jobs/testgen.js';
import type { Field } from '../host/field.js';
import { onEdit, type LatestRun } from '../host/following.js';
import type { SecondFile } from '../host/panel.js';
import { saveResult } from '../host/results.js';
import { fileNameOf, type Session } from '../host/session.js';
import { sheetPanel, type Rendered, type SheetSource } from '../views/panel.js';
import { chosenOptions, designOptions, FAULTS_FIELD, methodFields, storedTests } from './inputs.js';
import { pickAndReplay } from './replay.js';
import { RowMarks, type RowMark } from './row-marks.js';

/** Notes a job's input for the panel's actions, and hands it back. */
type Keep = <Input extends TestgenInput>(input: Input) => Input;

type RowTally = TestgenOutput['coverage']['rows'][number];

interface Source {
  readonly title: string;
  readonly fields: readonly Field[];
  readonly subscriptions?: readonly vscode.Disposable[];
  start(run: LatestRun, values: ParameterValues, keep: Keep): Promise<TestgenOutput | undefined>;
}

/** Its argument is the fault model. */
export const TESTS_PANEL = sheetPanel<string>({ name: 'tests', follows: true }, ({ session, document }, faults) =>
  suiteSheet(session, document, {
    title: `Tests: ${fileNameOf(document.uri)}`,
    fields: methodFields(faults),
    start(run, values, keep) {
      const options = { ...designOptions(session, document.uri), faults, ...chosenOptions(values) };
      return run.start('testgen', (machine) => keep({ machine, options }));
    },
  }),
);

export const GRADE_PANEL = sheetPanel<SecondFile>({ name: 'grade', follows: false }, (page, args, changed) => {
  const { session, document } = page;
  const file = vscode.Uri.parse(args.file);
  return suiteSheet(session, document, {
    title: `Coverage: ${fileNameOf(file)}`,
    fields: [FAULTS_FIELD],
    subscriptions: [onEdit(file, changed)],
    async start(run, { faults }, keep) {
      const inputFor = await storedTests(session, document.uri, file, faults);
      return run.start('grade', (machine) => keep(inputFor(machine)));
    },
  });
});

function suiteSheet(session: Session, document: vscode.TextDocument, source: Source): SheetSource {
  const marks = new RowMarks(document.uri);
  return {
    ...source,
    uri: document.uri,
    keepCounters: true,
    subscriptions: [marks, ...(source.subscriptions ?? [])],
    async render(run, values) {
      let input: TestgenInput | undefined;
      marks.clear();
      const keep: Keep = (given) => {
        input = given;
        return given;
      };
      const output = await source.start(run, values, keep);
      if (!output || !input) return undefined;
      marks.show(coverageMarks(output), output.suite.sequences);
      return rendered(session, document, input, output);
    },
  };
}

function rendered(
  session: Session,
  document: vscode.TextDocument,
  { machine, options }: TestgenInput,
  output: TestgenOutput,
): Rendered {
  const { suite, latency, netlist } = output;
  const sheet = coverageSheet(output);
  const save = (extension: string, language: string, write: () => string) => () =>
    saveResult(document, { text: write(), extension, language });
  const formats = SUITE_FORMATS.filter(({ isTestbench }) => !(isTestbench && options.scan));
  const canReplay = !options.scan && suite.sequences.length > 0;
  const actions: Record<string, () => Promise<unknown>> = {};
  for (const format of formats) {
    const write = (): string => format.write(suite, { machine, clocking: options, latency });
    actions[`Save ${format.title}`] = save(format.infix + format.extensions[0], format.name, write);
  }
  if (netlist !== undefined) actions['Save Netlist'] = save('.bench', 'plaintext', () => netlist);
  actions['Save Report'] = save('.tests.html', 'html', () => writeHtml(sheet));
  if (canReplay) actions['Replay in Diagram'] = () => pickAndReplay(session, document, machine, suite.sequences);
  return { sheet, actions };
}

/** A row's own faults where the model gives it some, else how often the tests take it. */
function coverageMarks({ coverage, rowUse }: TestgenOutput): RowMark[] {
  const tallies = new Map(coverage.rows.map((tally) => [tally.line, tally]));
  return rowUse.map(({ line, taken, first, caught }): RowMark => {
    const use =
      taken === 0
        ? 'No test takes this row.'
        : `Taken ${counted(taken, 'time')}, showing ${counted(caught, 'new fault')}.`;
    const tally = tallies.get(line);
    if (!tally) {
      const text = taken === 0 ? 'not taken' : `taken ${taken}×`;
      return { line, tone: 'neutral', text, details: [use], replay: first };
    }
    return { line, ...verdictOn(tally), details: [`${describeTally(tally)}.`, use, ...tally.examples], replay: first };
  });
}

function verdictOn({ faults, detected, undetectable }: RowTally): Pick<RowMark, 'tone' | 'text'> {
  const detectable = faults - undetectable;
  if (detected < detectable) return { tone: 'bad', text: `✗ ${detected}/${detectable} faults` };
  if (detected > 0) return { tone: 'good', text: `✓ ${detected}/${detectable} faults` };
  return { tone: 'neutral', text: 'no detectable fault' };
}
