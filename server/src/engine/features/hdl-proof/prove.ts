// Proves that a Verilog module does what a machine says.
import { Budget } from '../../base/budget.js';
import type { Effort } from '../../base/context.js';
import { InputError, isInputError, UsageError } from '../../base/errors.js';
import { listed } from '../../base/wording.js';
import { readDesign, type Design } from '../../logic/hdl/design.js';
import { moduleName, parseNetlist } from '../../logic/hdl/netlist.js';
import { withRamsAsRegisters } from '../../logic/hdl/rams.js';
import type { Elaboration } from '../../model/hdl/elaboration.js';
import type { Machine } from '../../model/machine/machine.js';
import { describeSymbols } from '../../model/machine/symbols.js';
import { isTimed } from '../../model/machine/timing.js';
import { harnessFor } from './harness.js';
import { findByLeaping } from './leaping.js';
import { bindPorts, type Binding } from './ports.js';
import type { Setup } from './setup.js';
import { findByStepping, type Finding } from './stepping.js';
import type { System } from './system.js';

/** For each search. */
const STEPS: Record<Effort, number> = { quick: 5e7, normal: 5e8, max: 5e9 };
/** The share of that for trying whether a wrong module is only late. */
const HINT_SHARE = 0.1;

/** As the header of our own designs says it. */
const OWN_LATENCY = /^\/\/ Made by fsmith [^]*?^\/\/ Cost: .*outputs (\d) clocks? late/m;

export interface Limits {
  readonly effort: Effort;
  readonly stopRequested?: () => boolean;
}

export interface Proof extends Finding {
  readonly module: string;
  readonly latency: number;
  /** What the verdict takes for granted, in sentences. */
  readonly assumptions: readonly string[];
  /** The budget ran out. There is then no `wrong`, and no proof. */
  readonly isUndecided: boolean;
  /** It is wrong as it is, but right with a latency of 1. */
  readonly isLate: boolean;
}

export function proveModule(spec: Machine, elaboration: Elaboration, setup: Setup, limits: Limits): Proof {
  const { design, binding } = chosenModule(spec, elaboration, setup);
  const budgetOf = (share: number): Budget => new Budget(share * STEPS[limits.effort], limits.stopRequested);
  const decide = (system: System, share: number): Finding | undefined => {
    for (const search of isTimed(spec) ? [findByLeaping, findByStepping] : [findByStepping, findByLeaping]) {
      const finding = budgetOf(share).attempt((budget) => search(spec, system, budget));
      if (finding) return finding;
    }
    return undefined;
  };
  const latency = setup.latency ?? statedLatency(design);
  const harness = budgetOf(1).attempt((budget) => harnessFor(design, binding, setup, budget));
  const finding = harness && decide(harness.systemAt(latency), 1);
  const later = harness && finding?.wrong && latency === 0 ? decide(harness.systemAt(1), HINT_SHARE) : undefined;
  return {
    module: design.scopes[0].module,
    latency,
    assumptions: [...(harness?.assumptions ?? []), ...describeSymbols(spec)],
    wrong: finding?.wrong,
    isUndecided: !finding,
    isLate: later !== undefined && !later.wrong,
  };
}

/** Among several top modules, the one that has the machine's name, or else the one that has its ports. */
function chosenModule(spec: Machine, elaboration: Elaboration, setup: Setup): { design: Design; binding: Binding } {
  const netlist = parseNetlist(elaboration);
  const bound = (top: string): { design: Design; binding: Binding } => {
    const design = readDesign(netlist, top, withRamsAsRegisters);
    return { design, binding: bindPorts(spec, design, setup) };
  };
  const { tops } = netlist;
  if (tops.length === 0) throw new InputError('the Verilog has no top module with anything in it');
  const top = tops.length === 1 ? tops[0] : tops.find((key) => moduleName(key) === spec.name);
  if (top !== undefined) return bound(top);
  const fitting = tops.flatMap((key) => {
    try {
      return [bound(key)];
    } catch (error) {
      if (isInputError(error)) return [];
      throw error;
    }
  });
  if (fitting.length === 1) return fitting[0];
  throw new UsageError(`the Verilog has the top modules ${listed(tops.map(moduleName), 12)}; choose one with --top`);
}

/** The verdict names the latency, so nothing rests on this comment. */
function statedLatency({ files, scopes: [{ place }] }: Design): number {
  const head = files.find(({ path }) => path === place?.file)?.text.split('\n', place?.line);
  return Number(OWN_LATENCY.exec(head?.join('\n') ?? '')?.[1] ?? 0);
}
