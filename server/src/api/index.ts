// The entry point for scripts. contract.d.ts is its promise and ships as its types, so the engine's may change.
import { basename, dirname } from 'node:path';
import { InputError } from '../engine/base/errors.js';
import { named } from '../engine/base/named.js';
import { SUITE_FORMATS } from '../engine/features/testing/files/formats.js';
import { DEFAULT_TESTS } from '../engine/features/testing/options.js';
import { spelledSequence } from '../engine/features/testing/suite.js';
import { writtenOut } from '../engine/logic/timing/written-out.js';
import { inputLabels, outputLabels, type Machine } from '../engine/model/machine/machine.js';
import { isError, type Reading } from '../engine/model/machine/problem.js';
import { reportedSymbols, spelled } from '../engine/model/machine/spelling.js';
import { portsOf } from '../engine/model/machine/timing.js';
import { DEFAULT_SYNTHESIS } from '../engine/model/options.js';
import { writeKiss2 as kiss2Of } from '../engine/output/machine/kiss2.js';
import { startHdlJob } from '../jobs/hdl/elaborate.js';
import type { HdlRequest } from '../jobs/hdl/request.js';
import { requireCheckable, startHdlCheck, startVerifyHdl } from '../jobs/hdl/verify.js';
import { startJob } from '../jobs/start.js';
import { describeHdl, piecesOf, verifyJob, type Verdict } from '../jobs/verify.js';
import { decode } from '../language/common/decode.js';
import { sideFilesIn } from '../language/gsa/files/folder.js';
import { readSource } from '../language/read.js';
import type * as Api from './contract.js';
import {
  checked,
  EXTRACT_RULES,
  SEARCH_RULES,
  SOURCE_RULES,
  SYNTHESIS_RULES,
  TEST_RULES,
  VERIFY_HDL_RULES,
} from './options.js';

interface Origin {
  readonly machine: Machine;
  readonly fileName: string;
}

const origins = new WeakMap<Api.Machine, Origin>();

export const check: typeof Api.check = (source, options) => {
  const { problems } = readingOf(source, checked(options, SOURCE_RULES), true);
  return problems.map(({ severity, code, message, span: { line, column } }) => ({
    severity,
    code,
    message,
    line,
    column,
  }));
};

export const read: typeof Api.read = (source, options) => {
  const { path, ...constants } = checked(options, SOURCE_RULES);
  const { machine, problems } = readingOf(source, { path, ...constants }, false);
  const errors = problems.filter(isError);
  if (machine && errors.length === 0) {
    return handleOf({ machine, fileName: path === undefined ? "a script's text" : basename(path) });
  }
  const lines = errors.map(
    ({ span, message, code }) => `${path ?? '<text>'}:${span.line}:${span.column}: ${message} [${code}]`,
  );
  throw new InputError(lines.join('\n'));
};

export const writeKiss2: typeof Api.writeKiss2 = (handle) => kiss2Of(writtenOut(originOf(handle).machine));

export const minimize: typeof Api.minimize = async (handle, given) => {
  const { timeLimit, threads, ...options } = { ...DEFAULT_SYNTHESIS, ...checked(given, SEARCH_RULES) };
  const { machine: source, fileName } = originOf(handle);
  const input = { machine: writtenOut(source), options };
  const { text, optimal } = await startJob('minimize', input, { timeLimit, threads }).result;
  const minimal = { ...originOf(read(text)).machine, name: source.name };
  return { machine: handleOf({ machine: minimal, fileName }), optimal };
};

export const synthesize: typeof Api.synthesize = async (handle, given) => {
  const settings = { ...DEFAULT_SYNTHESIS, ...checked(given, SYNTHESIS_RULES) };
  const { timeLimit, threads, format = 'verilog', assertions, checkHdl, ...options } = settings;
  if (checkHdl) requireCheckable(format);
  const input = { ...originOf(handle), options, format, assertions };
  const output = await startJob('synthesize', input, { timeLimit, threads }).result;
  const { text = '', states, notes, figures } = output;
  const { flipFlops, luts, depth, latency } = figures;
  const codes = Object.fromEntries(states.map(({ name, code }) => [name, code]));
  const design = { text, codes, flipFlops, luts, depth, latency, notes };
  if (!checkHdl) return design;
  const { isProved, note } = await startHdlCheck(input, output).result;
  return { ...design, notes: [...notes, note], hdlVerified: isProved };
};

export const verify: typeof Api.verify = (specification, other) => {
  const { machine: spec, fileName: specFile } = originOf(specification);
  return verdictOf(verifyJob({ spec, other: originOf(other).machine, latency: '0', specFile }));
};

export const verifyHdl: typeof Api.verifyHdl = async (specification, files, given) => {
  const { machine: spec, fileName: specFile } = originOf(specification);
  const { effort = 'normal', timeLimit, ports, ties, ...options } = checked(given, VERIFY_HDL_RULES);
  const setup = { ...options, ports: asTexts(ports), ties: asTexts(ties) };
  const job = startVerifyHdl(requestOf(files, options), { spec, setup, effort, specFile }, { timeLimit });
  const verdict = await job.result;
  const { hdl, latency, isUndecided: undecided = false } = verdict;
  return { ...verdictOf(verdict), undecided, module: hdl!.module, latency, notes: describeHdl(verdict) };
};

export const generateTests: typeof Api.generateTests = async (handle, given) => {
  const { timeLimit, threads, format = 'vectors', ...options } = { ...DEFAULT_TESTS, ...checked(given, TEST_RULES) };
  const writer = named(SUITE_FORMATS, format, 'format');
  const { machine } = originOf(handle);
  const { suite, latency, coverage } = await startJob('testgen', { machine, options }, { timeLimit, threads }).result;
  const { faults, detected, undetectable, undecided } = coverage;
  const sequences = suite.sequences
    .map((one) => spelledSequence(one, machine))
    .map(({ inputs, outputs }) => ({ inputs, outputs }));
  const text = writer.write(suite, { machine, clocking: options, latency });
  return { text, sequences, faults, detected, undetectable, undecided };
};

export const extract: typeof Api.extract = async (files, given) => {
  const { registers, ...options } = checked(given, EXTRACT_RULES);
  const request = requestOf(files, options);
  const { machines, passedOver } = await startHdlJob('extract', request, (elaboration) => ({ elaboration, registers }))
    .result;
  return {
    machines: machines.map(({ module, register, machine, findings, place: declaration }) => ({
      module,
      register,
      machine: handleOf({ machine, fileName: basename(declaration?.file ?? files[0]) }),
      findings: findings.map(({ severity, code, message, place = declaration }) => {
        const { file = files[0], line = 1, column = 1 } = place ?? {};
        return { severity, code, message, file, line, column };
      }),
    })),
    passedOver: passedOver.map(({ module, register, reason }) => ({ module, register, reason })),
  };
};

function verdictOf({ asked, wrong, isUndecided }: Verdict): Api.Verdict {
  if (!wrong) return { conforms: !isUndecided };
  const symbols = reportedSymbols(asked);
  const inputs = piecesOf(wrong).map(({ input, clocks }) =>
    clocks > 1 ? `${input} for ${clocks}`.trim() : spelled(symbols, 'input', input),
  );
  const [expected, actual] = [wrong.expected, wrong.actual].map((output) => spelled(symbols, 'output', output));
  return { conforms: false, counterexample: { inputs, expected, actual } };
}

function requestOf(files: readonly string[], options: Api.HdlOptions): HdlRequest {
  if (!Array.isArray(files) || files.some((file) => typeof file !== 'string')) {
    throw new InputError('the files must be an array of paths');
  }
  const { top, includeFolders, defines, parameters, yosys } = options;
  return { files, top, includeFolders, yosys, defines: asTexts(defines), parameters: asTexts(parameters) };
}

function asTexts(values: Readonly<Record<string, number | string>> = {}): Record<string, string> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, String(value)]));
}

function readingOf(
  source: Api.Source,
  { path, defines = {}, parameters }: Api.SourceOptions,
  advice: boolean,
): Reading {
  if (typeof source !== 'string' && !(source instanceof Uint8Array)) {
    throw new InputError('a source must be a string or bytes');
  }
  const { text, problems } = typeof source === 'string' ? { text: source, problems: [] } : decode(Buffer.from(source));
  if (text === undefined) return { problems };
  const sideFiles = path === undefined ? undefined : sideFilesIn(dirname(path));
  const reading = readSource(text, basename(path ?? ''), { advice, sideFiles, defines: asTexts(defines), parameters });
  return { machine: reading.machine, problems: [...problems, ...reading.problems] };
}

function handleOf(origin: Origin): Api.Machine {
  const { machine } = origin;
  const ports = portsOf(machine);
  const [inputs, outputs, states] = [inputLabels(ports), outputLabels(ports), machine.states].map((names) =>
    Object.freeze([...names]),
  );
  const handle = Object.freeze({ name: machine.name, inputs, outputs, states, reset: states[machine.reset] });
  origins.set(handle, origin);
  return handle;
}

function originOf(handle: Api.Machine): Origin {
  const origin = origins.get(handle);
  if (!origin) throw new InputError('a machine must be one that read or minimize gave');
  return origin;
}
