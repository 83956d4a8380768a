import { UsageError } from '../engine/base/errors.js';
import { named } from '../engine/base/named.js';
import { GENERATORS } from '../engine/catalog/generators.js';
import type { Generated, Item } from '../engine/features/generators/generator.js';
import { SUITE_FORMATS } from '../engine/features/testing/files/formats.js';
import { DEFAULT_TESTS } from '../engine/features/testing/options.js';
import type { Suite } from '../engine/features/testing/suite.js';
import type { Architecture } from '../engine/model/architecture.js';
import type { PipelineContext } from '../engine/model/catalog.js';
import type { Circuit } from '../engine/model/circuit/circuit.js';
import type { Machine } from '../engine/model/machine/machine.js';
import { runMachine } from '../engine/model/machine/run.js';
import type { SynthesisOptions } from '../engine/model/options.js';
import { checkParameters } from '../engine/model/parameters.js';
import type { Sheet } from '../engine/model/sheet.js';
import { writeKiss2 } from '../engine/output/machine/kiss2.js';
import { finish } from '../engine/passes/building/parts.js';
import { synthesizeJob, type SynthesizeOutput } from './synthesize.js';
import { testgenJob } from './testgen.js';

export const LANGUAGES = ['verilog', 'systemverilog', 'vhdl'] as const;
export type Language = (typeof LANGUAGES)[number];

export interface GenerateInput {
  /** A name from GENERATORS. */
  readonly kind: string;
  readonly items: readonly Item[];
  /** Its parameters are the generator's. */
  readonly options: SynthesisOptions;
  /** Of the machine, and so of its module. */
  readonly name?: string;
  readonly design?: Language;
  readonly testbench?: Language;
}

export interface GenerateOutput {
  /** KISS2. */
  readonly table: string;
  readonly states: number;
  readonly report: Sheet;
  readonly design?: SynthesizeOutput;
  readonly testbench?: string;
}

export async function generateJob(input: GenerateInput, context: PipelineContext): Promise<GenerateOutput> {
  const { kind, items } = input;
  const { parameters, ...options } = input.options;
  const generator = named(GENERATORS, kind, 'kind');
  checkParameters(parameters, [generator]);
  if (generator.items && items.length === 0) {
    throw new UsageError(`${kind} needs ${generator.items.name}, such as '${generator.items.example}'`);
  }
  if (!generator.items && items.length > 0) {
    throw new UsageError(`${kind} is made from its parameters alone, so '${items[0].text}' means nothing to it`);
  }
  context.report({ message: 'Making the machine' });
  const generated = generator.generate({ ...options, items, parameters, stopRequested: context.stopRequested });
  const { legend, report, circuit } = generated;
  const machine = { ...generated.machine, name: input.name ?? generated.machine.name };

  const source = { machine, fileName: `the table of 'fsmith generate ${kind}'`, options, format: input.design, legend };
  const architecture = circuit && architectureOf({ ...circuit, name: machine.name });
  const design = input.design && (await synthesizeJob(source, context, architecture));
  const subject = { machine, clocking: options, latency: options.registeredOutputs ? 1 : 0 } as const;
  const writer = input.testbench && named(SUITE_FORMATS, input.testbench, 'format');
  return {
    table: legend.map((line) => `# ${line}\n`).join('') + writeKiss2(machine),
    states: machine.states.length,
    report: { title: generator.title, parts: [{ kind: 'lines', caption: '', lines: legend }, ...report] },
    design,
    testbench: writer?.write(await suiteFor(machine, generated, context), subject),
  };
}

/** So that a generator's own circuit is counted, proved and written as any other is. */
function architectureOf(circuit: Circuit): Architecture {
  return {
    name: 'generated',
    description: "the generator's own",
    group: 'common',
    build: (request) => Promise.resolve(finish(circuit, request)),
  };
}

async function suiteFor(machine: Machine, { examples }: Generated, context: PipelineContext): Promise<Suite> {
  if (!examples) return (await testgenJob({ machine, options: DEFAULT_TESTS }, context)).suite;
  const sequences = examples.map((inputs) => ({
    inputs,
    outputs: runMachine(machine, inputs).steps.map(({ response }) => response.output),
  }));
  return { machine: machine.name, faults: DEFAULT_TESTS.faults, method: 'given', guarantee: '', sequences };
}
