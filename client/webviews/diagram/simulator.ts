import { isInputError } from '../../../server/src/engine/base/errors.js';
import { contains, type Bits, type Cube } from '../../../server/src/engine/model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../../server/src/engine/model/machine/machine.js';
import { clocksIn, mergedPieces, type Piece } from '../../../server/src/engine/model/machine/pieces.js';
import { portsOf } from '../../../server/src/engine/model/machine/timing.js';
import { readRun } from '../../../server/src/engine/model/vectors/run.js';
import { inputsTaking } from '../../../server/src/engine/output/diagram/chart-ids.js';
import { runThrough } from '../../../server/src/engine/output/diagram/chart-run.js';
import { legendOf } from '../../../server/src/engine/output/diagram/legend.js';
import {
  clocked,
  heldInput,
  isAtEndOf,
  movedTo,
  presentInput,
  skipped,
  startPlayback,
  suits,
  withInput,
  type Playback,
} from '../../../server/src/engine/output/diagram/playback.js';
import { rowEdgeId } from '../../../server/src/engine/output/diagram/state-graph.js';
import { RESET, Trace, type Cycle } from '../../../server/src/engine/output/diagram/trace.js';
import { writeVcd } from '../../../server/src/engine/output/diagram/vcd.js';
import { button, element } from '../dom.js';
import type { Canvas } from './canvas.js';
import { describeClock } from './clock-report.js';
import { post } from './host.js';
import { InputBar } from './input-bar.js';
import type { StateView } from './state-view.js';
import { Waveform } from './waveform.js';

/** The waveform is drawn a window at a time, round the present clock. */
const MOST_CYCLES_DRAWN = 120;
/** A run of more clocks is dumped with its delays folded. */
const MOST_CYCLES_DUMPED = 200_000;
const OUTDATED = 'This is an old machine. The simulator runs it until the errors in the text are mended.';

/** Steps through the table. The run is only its inputs, so an edit of the text plays it again on the new machine. */
export class Simulator {
  /** The present state. */
  stateNodeId: string | undefined;
  private run: Playback = startPlayback(0);
  private readonly inputs = new InputBar({
    set: (change) => this.reporting(() => this.go(withInput(this.run, change(this.held)))),
    toggleReset: () => this.go(withInput(this.run, presentInput(this.run) === RESET ? this.held : RESET)),
  });
  private readonly report = element('div', { class: 'report', 'aria-live': 'polite' });
  private readonly outdated = element('div', { class: 'outdated', role: 'status', hidden: '' }, OUTDATED);
  private readonly sequence = element('textarea', {
    rows: '1',
    'aria-label': 'Input sequence',
    placeholder: 'Paste input vectors, then Enter',
    spellcheck: 'false',
  });
  private readonly waveform = new Waveform((clock) => this.go(movedTo(this.run, clock)));
  private readonly skipper = button('Skip', 'Run to the end of the present delay (Shift+Space)', () => this.skip());
  private readonly controls = element(
    'div',
    { class: 'bar' },
    button('Clock', 'Tick the clock (Space)', () => this.clock()),
    this.skipper,
    button('Back', 'Step back (Backspace)', () => this.stepBack()),
    button('Rewind', 'Go to the first clock, and keep the sequence', () => this.go(movedTo(this.run, 0))),
    button('Clear', 'Forget the sequence', () => this.load([])),
    this.sequence,
    button('VCD', 'Export the waveform as VCD', () => this.exportVcd()),
  );
  readonly root = element(
    'section',
    { class: 'simulator', hidden: '', 'aria-label': 'Simulator' },
    this.outdated,
    this.controls,
    this.inputs.root,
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
      this.reporting(() => this.loadText(this.sequence.value));
    });
  }

  get isOpen(): boolean {
    return !this.root.hidden;
  }

  /** While the text gives no machine, the last one goes on running. */
  markOutdated(isOutdated: boolean): void {
    this.outdated.hidden = !isOutdated || !this.machine;
  }

  toggle(): void {
    this.root.hidden = this.isOpen;
    this.changed();
    this.go(this.run);
  }

  load(pieces: readonly Piece[], clock = 0): void {
    this.root.hidden = false;
    this.sequence.value = '';
    this.changed();
    // Only the clocks of one piece are folded in the waveform.
    this.go(movedTo(startPlayback(this.inputCount, this.machine?.timing ? mergedPieces(pieces) : pieces), clock));
  }

  clock(): void {
    if (this.machine) this.go(clocked(this.run, this.inputCount));
  }

  skip(): void {
    const { machine, run } = this;
    if (machine) this.go(skipped(run, this.inputCount, new Trace(machine, run.pieces).delayAt(run.now)));
  }

  stepBack(): void {
    this.go(movedTo(this.run, this.run.now - 1));
  }

  /** Sets the inputs so that the next clock takes an edge, if that leaves the present state. Free inputs are kept. */
  aimAt(edgeId: string): void {
    const { machine, held } = this;
    if (!machine || !this.isOpen) return;
    const { chart } = this.view;
    const cubes = chart ? inputsTaking(chart, edgeId) : this.inputsOfRows(machine, edgeId);
    const cube = cubes.find((one) => contains(one, held)) ?? cubes.at(0);
    const vector = cube?.replace(/-/g, (_, column: number) => held[column]);
    if (vector !== undefined) this.go(withInput(this.run, vector));
  }

  /** Shows the run on the machine as it is now, and gives the present clock. */
  paint(): Cycle | undefined {
    const machine = this.isOpen ? this.machine : undefined;
    const cycle = machine && this.paintPane(machine);
    this.stateNodeId = this.nodeOf(cycle?.state).at(0);
    this.canvas.highlight('current', this.nodeOf(cycle?.state));
    this.canvas.highlight('next', this.nodeOf(cycle?.next));
    const { ids, lines } = machine && cycle ? this.takenIn(machine, cycle) : { ids: [], lines: [] };
    this.canvas.highlight('taken', ids);
    post({ type: 'shade', lines });
    return cycle;
  }

  private get machine(): Machine | undefined {
    return this.view.subject?.machine;
  }

  private get inputCount(): number {
    return this.machine ? portsOf(this.machine).inputCount : 0;
  }

  private get held(): Bits {
    return heldInput(this.run, this.inputCount);
  }

  private nodeOf(state: StateId = ANY_STATE): string[] {
    const { machine, view } = this;
    return machine && state !== ANY_STATE ? view.nodesOf([machine.states[state]]) : [];
  }

  private inputsOfRows(machine: Machine, edgeId: string): Cube[] {
    const { state } = new Trace(machine, this.run.pieces).at(this.run.now);
    return machine.rows
      .filter((row) => (row.from === state || row.from === ANY_STATE) && rowEdgeId(machine, row) === edgeId)
      .map(({ input }) => input.slice(0, this.inputCount));
  }

  /** What a clock runs through, in the drawing and in the text. */
  private takenIn(machine: Machine, cycle: Cycle): { ids: string[]; lines: number[] } {
    const { chart } = this.view;
    const { rows } = cycle;
    if (chart && rows.length > 0) return runThrough(chart, cycle);
    return { ids: rows.map((row) => rowEdgeId(machine, row)), lines: rows.flatMap((row) => row.line ?? []) };
  }

  private go(run: Playback): void {
    this.run = run;
    post({ type: 'run', run: this.isOpen ? run : undefined });
    const cycle = this.paint();
    const { machine } = this;
    if (!machine || !cycle || cycle.state === ANY_STATE) return;
    const next = this.view.tags ? [] : this.nodeOf(cycle.next);
    // The lines of a flowchart may go round all of it.
    const taken = this.takenIn(machine, cycle).ids.filter(
      (id) => !this.view.chart || this.canvas.drawing?.layout.boxes.has(id),
    );
    const wanted = [...next, ...taken, ...this.nodeOf(cycle.state)];
    void this.view.include(machine.states[cycle.state]).then(() => this.canvas.reveal(...wanted));
  }

  private paintPane(machine: Machine): Cycle {
    const { chart, problems = [] } = this.view.subject ?? {};
    const outgrown = !suits(this.run, this.inputCount) && clocksIn(this.run.pieces) > 1;
    if (!suits(this.run, this.inputCount)) this.run = startPlayback(this.inputCount);
    const { pieces, now } = this.run;
    const cycles = new Trace(machine, pieces).around(now, MOST_CYCLES_DRAWN);
    const cycle = cycles.find(({ start }) => start === now)!;
    this.skipper.hidden = !machine.timing;
    this.inputs.paint(legendOf(machine).inputs, this.held, cycle.input === RESET);
    this.waveform.paint(machine, cycles, cycle);
    const failed = problems.find(({ run }) => run && isAtEndOf(this.run, run));
    const failure = failed ? `The assertion in line ${failed.span.line} fails. ` : '';
    if (outgrown) this.say('The sequence does not fit the inputs of this machine, so the run starts afresh.', true);
    else this.say(failure + describeClock(machine, chart, cycle), failed !== undefined || cycle.next === ANY_STATE);
    return cycle;
  }

  private loadText(text: string): void {
    if (!this.machine) return;
    const { pieces, doubt } = readRun(text, undefined, this.machine);
    this.load(pieces);
    if (doubt) this.say(doubt, true);
  }

  private reporting(action: () => void): void {
    try {
      action();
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
    const { machine, run } = this;
    if (!machine) return;
    const mostUnfolded = clocksIn(run.pieces) > MOST_CYCLES_DUMPED ? 1 : Infinity;
    const most = MOST_CYCLES_DUMPED + run.pieces.length;
    const cycles = new Trace(machine, run.pieces).between(0, Infinity, most, mostUnfolded);
    post({ type: 'export', format: 'vcd', content: writeVcd(machine, cycles) });
    if (clocksIn(cycles) === clocksIn(run.pieces)) return;
    this.say(
      `The run is too long to dump, so the file ends at clock ${clocksIn(cycles).toLocaleString('en-US')}.`,
      true,
    );
  }
}
