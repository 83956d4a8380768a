// Names for the HDL that say what a state does, where its own name only counts: a1, a2 and so on.
import { labelsOf } from '../../../engine/logic/flowchart/marking.js';
import { labelledFor, type Mark, type MarkedChart } from '../../../engine/model/flowchart.js';
import { NO_REMARKS, type Remarks } from '../../../engine/model/machine/remarks.js';

/** A step is named for its first outputs. */
const MOST_NAMED_OUTPUTS = 2;

/** A suggested name for each state without a label, and what the signals mean. */
export function chartRemarks(chart: MarkedChart): Remarks {
  const labels = labelsOf(chart);
  const isLabelled = ({ vertex, additional }: Mark): boolean =>
    !additional && labels[labelledFor(chart.vertices, vertex)] !== undefined;
  return {
    ...NO_REMARKS,
    signals: [...chart.inputs, ...chart.outputs].flatMap(({ name, meaning }) =>
      meaning ? [{ name, text: meaning }] : [],
    ),
    states: chart.marks.map((mark) => ({
      name: mark.state,
      ...(!isLabelled(mark) && { suggestedName: stepName(chart, mark) }),
      comments: [],
    })),
  };
}

/** The verb keeps a name apart from the port that it mentions. */
function stepName({ vertices, inputs, outputs }: MarkedChart, mark: Mark): string {
  const id = labelledFor(vertices, mark.vertex);
  const vertex = vertices[id];
  if (vertex.kind === 'condition') {
    const { name } = inputs[vertex.input];
    const subject = vertex.comparison ? name.replace(/\[\d+\]$/, '') : name;
    return `${vertex.next.includes(id) ? 'wait' : 'test'}_${subject}`;
  }
  if (vertex.kind !== 'operator') return `at_${vertex.kind === 'repeat' ? vertex.form : vertex.kind}`;
  const parts = vertex.written ?? vertex.outputs.map((column) => outputs[column].name);
  return `do_${vertex.instruction ?? (parts.slice(0, MOST_NAMED_OUTPUTS).join('_') || 'nothing')}`;
}
