import { groupBy } from '../../../server/src/engine/base/collections.js';
import { wordedForEditor } from '../../../server/src/engine/base/editor-wording.js';
import { counted } from '../../../server/src/engine/base/wording.js';
import { describeFigures } from '../../../server/src/engine/model/figures.js';
import type { Choice } from '../../../server/src/engine/pipeline/exploration/candidates.js';
import type { Skipped } from '../../../server/src/engine/pipeline/exploration/explore.js';
import { tiersOf } from '../../../server/src/engine/pipeline/exploration/tiers.js';
import type { ExploreState, FromExplore } from '../../src/explore/messages.js';
import { connect } from '../connect.js';
import { button, element } from '../dom.js';
import { fillOnce } from '../fields.js';
import { labelOf, plotOf } from './plot.js';
import './style.css';
import { CandidateTable } from './table.js';

const fieldBar = element('span');
const stop = button('Stop', 'Keep the designs so far', () => post({ type: 'stop' }));
const again = button('Explore Again', 'Build the designs from the present text', () => post({ type: 'again' }));
const exports = (['csv', 'json'] as const).map((format) =>
  button(`Save ${format.toUpperCase()}`, 'Save the table', () => post({ type: 'export', format })),
);
const status = element('p', { role: 'status' });
const plot = element('div');
const table = new CandidateTable((type, choice) => post({ type, choice }));
const skippedList = element('details');
const results = element('main', {}, plot, table.element, skippedList);
document.body.append(
  element('div', { class: 'bar', role: 'toolbar' }, fieldBar, element('span', {}, stop, again, ...exports)),
  status,
  results,
);

const post = connect<ExploreState, FromExplore>((state) => {
  const { fields, exploration, running, stale, problem } = state;
  fillOnce(fieldBar, fields, (name, value) => post({ type: 'change', name, value }));
  stop.hidden = !running;
  again.hidden = running;
  for (const exportButton of exports) exportButton.hidden = running || !exploration;
  status.textContent = problem ?? statusOf(state);
  status.className = problem ? 'problem' : '';
  results.classList.toggle('stale', stale);
  const { candidates = [], skipped = [] } = exploration ?? {};
  const tiers = tiersOf(candidates);
  plot.replaceChildren(...plotOf(tiers, (chosen) => table.highlight(chosen)));
  table.descriptions = state.descriptions;
  table.show(tiers);
  showSkipped(skipped);
});

function inWords({ arch, encoding }: Choice): string {
  if (arch === 'logic') return `the encoding ${encoding}`;
  return `the architecture ${arch}${encoding === 'auto' ? '' : ` with the encoding ${encoding}`}`;
}

function statusOf({ exploration, running, stale }: ExploreState): string {
  if (stale) return 'The text has changed since these designs were built.';
  if (!exploration) return 'Building the first designs...';
  const { candidates, recommended, pending } = exploration;
  const [best] = candidates;
  if (!best && running) return 'Building the first designs...';
  const verdict = recommended
    ? `${running ? 'Best so far' : 'Recommended'}: ${inWords(best)}, as a netlist of ${describeFigures(best)}.`
    : 'No design is within the budget.';
  return running ? `${verdict} ${counted(pending, 'design')} to go.` : verdict;
}

function showSkipped(skipped: readonly Skipped[]): void {
  const items = [...groupBy(skipped, ({ reason }) => reason)].map(([reason, choices]) =>
    element('li', {}, element('b', {}, choices.map(labelOf).join(', ')), `: ${wordedForEditor(reason)}`),
  );
  skippedList.hidden = skipped.length === 0;
  skippedList.replaceChildren(
    element('summary', {}, `${counted(skipped.length, 'method')} not built`),
    element('ul', {}, ...items),
  );
}
