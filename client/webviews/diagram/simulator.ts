import { isInputError } from '../../../server/src/engine/base/errors.js';
import { listed } from '../../../server/src/engine/base/wording.js';
import { contains, withColumn } from '../../../server/src/engine/model/machine/cube.js';
import { ANY_STATE, type Machine } from '../../../server/src/engine/model/machine/machine.js';
import { readStimuli } from '../../../server/src/engine/model/vectors/read.js';
import { branchOf } from '../../../server/src/engine/output/diagram/chart-ids.js';
import { runThrough } from '../../../server/src/engine/output/diagram/chart-run.js';
import { signalNames } from '../../../server/src/engine/output/diagram/labels.js';
import {
  clocked,
  heldInput,
  movedTo,
  startPlayback,
  suits,
  withInput,
  type Playback,
} from '../../../server/src/engine/output/diagram/playback.js';
import { rowEdgeId, stateNodeId } from '../../../server/src/engine/output/diagram/state-graph.js';
import { RESET, trace, type Cycle } from '../../../server/src/engine/output/diagram/trace.js';
import { writeVcd } from '../../../server/src/engine/output/diagram/vcd.js';
import { button, element } from '../dom.js';
import type { Canvas } from './canvas.js';
import { post } from './host.js';
import type { StateView } from './state-view.js';
import { Waveform } from './waveform.js';

/** Steps through the table. The run is only its inputs, so an edit of the text plays it again on the new machine. */
export class Simulator {
  /** The present state. */
  stateNodeId: string | undefined;
  private run: Playback = startPlayback(0);
  private readonly inputs = element('div', { class: 'inputs', role: 'group', 'aria-label': 'Inputs' });
  private readonly report = element('div', { class: 'report', 'aria-live': 'polite' });
  private readonly sequence = element('textarea', {
    rows: '1',
    'aria-label': 'Input sequence',
    placeholder: 'Paste input vectors, then Enter',
    spellcheck: 'false',
  });
  private readonly waveform = new Waveform((clock) => this.go(movedTo(this.run, clock)));
  private readonly reset = button('reset', 'Assert the reset in this clock', () => this.toggleReset());
  private readonly controls = element(
    'div',
    { class: 'bar' },
    button('Clock', 'Tick the clock (Space)', () => this.clock()),
    button('Back', 'Step back (Backspace)', () => this.stepBack()),
    button('Rewind', 'Go to the first clock, and keep the sequence', () => this.go(movedTo(this.run, 0))),
    button('Clear', 'Forget the sequence', () => this.load([])),
    this.sequence,
    button('VCD', 'Export the waveform as VCD', () => this.exportVcd()),
  );
  readonly root = element(
    'section',
    { class: 'simulator', hidden: '', 'aria-label': 'Simulator' },
    this.controls,
    this.inputs,
    this.report,
    this.waveform.root,
  );

  constructor(
    private readonly canvas: Canvas,
    private readonly view: StateView,
    private readonly changed: () => void,
  ) {
    this.sequence.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || event.shiftKey) return;
      event.preventDefault();
      this.loadText(this.sequence.value);
    });
  }

  get isOpen(): boolean {
    return !this.root.hidden;
  }

  toggle(): void {
    this.root.hidden = this.isOpen;
    this.changed();
    this.go(this.run);
  }

  load(vectors: readonly string[], clock = 0): void {
    this.root.hidden = false;
    this.sequence.value = '';
    this.changed();
    this.go(movedTo(startPlayback(this.machine?.inputCount ?? 0, vectors), clock));
  }

  clock(): void {
    if (this.machine) this.go(clocked(this.run, this.machine.inputCount));
  }

  stepBack(): void {
    this.go(movedTo(this.run, this.run.now - 1));
  }

  /** Sets the inputs so that the next clock takes an edge, if that leaves the present state. Free inputs are kept. */
  aimAt(edgeId: string): void {
    const { machine } = this;
    if (!machine || !this.isOpen) return;
    const { state } = trace(machine, this.run.vectors)[this.run.now];
    const held = heldInput(this.run, machine.inputCount);
    const branch = this.view.chart && branchOf(this.view.chart, edgeId);
    if (branch) return this.go(withInput(this.run, withColumn(held, branch.input, branch.value)));
    const rows = machine.rows.filter(
      (row) => (row.from === state || row.from === ANY_STATE) && rowEdgeId(machine, row) === edgeId,
    );
    const cube = (rows.find(({ input }) => contains(input, held)) ?? rows.at(0))?.input;
    if (cube === undefined) return;
    const vector = cube.replace(/-/g, (_, column: number) => held[column]);
    this.go(withInput(this.run, vector));
  }

  /** Shows the run on the machine as it is now, and gives the present clock. */
  paint(): Cycle | undefined {
    const machine = this.isOpen ? this.machine : undefined;
    const cycle = machine && this.paintPane(machine);
    const nodeOf = (state = ANY_STATE): string[] =>
      machine && state !== ANY_STATE ? [stateNodeId(machine.states[state])] : [];
    this.stateNodeId = nodeOf(cycle?.state).at(0);
    this.canvas.highlight('current', nodeOf(cycle?.state));
    this.canvas.highlight('next', nodeOf(cycle?.next));
    const { ids, lines } = machine && cycle ? this.takenIn(machine, cycle) : { ids: [], lines: [] };
    this.canvas.highlight('taken', ids);
    post({ type: 'shade', lines });
    return cycle;
  }

  /** What a clock runs through, in the drawing and in the text. */
  private takenIn(machine: Machine, { state, next, input, rows }: Cycle): { ids: string[]; lines: number[] } {
    const { chart } = this.view;
    if (chart && rows.length > 0) return runThrough(chart, state, next, input);
    return { ids: rows.map((row) => rowEdgeId(machine, row)), lines: rows.flatMap((row) => row.line ?? []) };
  }

  private get machine(): Machine | undefined {
    return this.view.subject?.machine;
  }

  private go(run: Playback): void {
    this.run = run;
    const cycle = this.paint();
    const { machine } = this;
    if (!machine || !cycle || cycle.state === ANY_STATE) return;
    const name = machine.states[cycle.state];
    const next = cycle.next === ANY_STATE || this.view.tags ? [] : [stateNodeId(machine.states[cycle.next])];
    const wanted = [...next, ...cycle.rows.map((row) => rowEdgeId(machine, row)), stateNodeId(name)];
    void this.view.include(name).then(() => this.canvas.reveal(...wanted));
  }

  private paintPane(machine: Machine): Cycle {
    const outgrown = !suits(this.run, machine.inputCount) && this.run.vectors.length > 1;
    if (!suits(this.run, machine.inputCount)) this.run = startPlayback(machine.inputCount);
    const cycles = trace(machine, this.run.vectors);
    const cycle = cycles[this.run.now];
    this.paintInputs(machine);
    this.waveform.paint(machine, cycles, this.run.now);
    if (outgrown) this.say('The sequence does not fit the inputs of this machine, so the run starts afresh.', true);
    else this.say(`Clock ${this.run.now + 1}: ${described(machine, cycle)}`, cycle.next === ANY_STATE);
    return cycle;
  }

  /** The buttons are reused, so that one of them can keep the keyboard. */
  private paintInputs(machine: Machine): void {
    const names = signalNames(machine).inputs;
    const held = heldInput(this.run, machine.inputCount);
    if (this.inputs.children.length !== names.length + 1) {
      this.inputs.replaceChildren(
        ...names.map((name, column) => button(name, 'Set or clear this input', () => this.flip(column))),
        this.reset,
      );
    }
    names.forEach((name, column) => {
      Object.assign(this.inputs.children[column], {
        textContent: name,
        ariaLabel: name,
        ariaPressed: String(held[column] === '1'),
      });
    });
    this.reset.ariaPressed = String(this.run.vectors[this.run.now] === RESET);
  }

  private flip(column: number): void {
    const held = heldInput(this.run, this.machine?.inputCount ?? 0);
    this.go(withInput(this.run, withColumn(held, column, held[column] === '1' ? '0' : '1')));
  }

  private toggleReset(): void {
    const asserted = this.run.vectors[this.run.now] === RESET;
    this.go(withInput(this.run, asserted ? heldInput(this.run, this.machine?.inputCount ?? 0) : RESET));
  }

  private loadText(text: string): void {
    try {
      const { vectors, doubt } = readStimuli(text, undefined, this.machine ?? { inputCount: 0, outputCount: 0 });
      this.load(vectors);
      if (doubt) this.say(doubt, true);
    } catch (error) {
      if (!isInputError(error)) throw error;
      this.say(error.message, true);
    }
  }

  private say(text: string, isWarning: boolean): void {
    this.report.textContent = text;
    this.report.title = text;
    this.report.classList.toggle('warning', isWarning);
  }

  private exportVcd(): void {
    const { machine } = this;
    if (!machine) return;
    post({ type: 'export', format: 'vcd', content: writeVcd(machine, trace(machine, this.run.vectors)) });
  }
}

function described({ states }: Machine, { state, input, next, rows }: Cycle): string {
  if (input === RESET) return `the reset leads to ${states[next]}`;
  if (state === ANY_STATE) return 'the state is unknown. Step back, or assert the reset.';
  if (rows.length === 0) return `no row says what ${states[state]} does with these inputs`;
  const lines = rows.flatMap(({ line }) => (line === undefined ? [] : String(line)));
  const place = lines.length > 0 ? `, ${lines.length > 1 ? 'lines' : 'line'} ${listed(lines)}` : '';
  if (rows.some(({ to }) => to !== ANY_STATE && to !== next)) return `the rows of ${states[state]} disagree${place}`;
  return `${states[state]} → ${next === ANY_STATE ? "don't care" : states[next]}${place}`;
}
