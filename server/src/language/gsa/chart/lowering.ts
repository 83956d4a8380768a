// The steps from what a reader found to the machine, which are the same for both forms.
import { assemble, recursiveCalls, type Draft } from '../../../engine/logic/flowchart/drafts.js';
import { lower } from '../../../engine/logic/flowchart/marking.js';
import { TooManyRows } from '../../../engine/logic/flowchart/tabulate.js';
import { conflictsOf } from '../../../engine/logic/timing/conflicts.js';
import { ChartTooLarge, type MarkedChart } from '../../../engine/model/flowchart.js';
import type { Machine } from '../../../engine/model/machine/machine.js';
import { isError } from '../../../engine/model/machine/problem.js';
import { problem, quoted, START_OF_FILE } from '../../common/problems.js';
import { conflictProblem } from './conflicts.js';
import type { ChartOptions, ChartSource, Finding, GsaModel } from './model.js';
import { chartRemarks } from './step-names.js';

type Lowered = { readonly findings: readonly Finding[] } & (
  | { readonly machine: Machine; readonly chart: MarkedChart; readonly reached: ReadonlySet<Draft> }
  | { readonly machine?: undefined }
);

export function lowered(
  { form, frame, charts, chartNames, findings }: ChartSource,
  { marking = frame.marking }: ChartOptions,
): Lowered {
  if (findings.some(isError)) return { findings };
  const circles = recursionsIn(charts, chartNames);
  if (circles.length > 0) return { findings: [...findings, ...circles] };
  try {
    const { vertices, reached } = assemble(charts);
    const { machine, chart, showing } = lower({ ...frame, marking, vertices });
    const conflicts = conflictsOf(chart, machine, showing);
    const all = [...findings, ...conflicts.map((conflict) => conflictProblem(conflict, chart, machine))];
    return { findings: all, reached, chart, machine: { ...machine, remarks: chartRemarks(chart) } };
  } catch (error) {
    if (!(error instanceof ChartTooLarge)) throw error;
    return { findings: [...findings, sizeProblem(error, form)] };
  }
}

function recursionsIn(charts: ChartSource['charts'], chartNames: readonly string[]): Finding[] {
  return recursiveCalls(charts).map(({ call, circle }) => {
    const path = [...circle, circle[0]].map((chart) => quoted(chartNames[chart]));
    const shown = path.length > 8 ? [...path.slice(0, 4), '...', ...path.slice(-3)] : path;
    const span = call.span ?? charts[0].find((draft) => draft.kind === 'call')?.span ?? START_OF_FILE;
    const message = `a chart cannot call itself, as a finite machine has no stack: ${shown.join(' -> ')}`;
    return problem('recursion', span, message);
  });
}

function sizeProblem(error: ChartTooLarge, form: ChartSource['form']): Finding {
  const { span = START_OF_FILE, message } = error;
  if (!(error instanceof TooManyRows)) return problem('too-large', span, message);
  const alternative = form === 'readable' ? ", or bound them with a line such as 'conditions 4'" : '';
  return problem('too-many-rows', span, `${message}; put a step among the conditions${alternative}`);
}

/** The model of a text that gives no machine. */
export function unread(text: string, form: ChartSource['form'], findings: readonly Finding[]): GsaModel {
  return { text, form, findings, names: [], advice: () => [], codeStatements: [], headerEnd: 0 };
}
