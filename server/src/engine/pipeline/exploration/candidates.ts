import type { Catalog } from '../../model/catalog.js';
import type { Machine } from '../../model/machine/machine.js';
import { logicSizeOf } from '../../model/machine/size.js';
import { AUTO_ENCODING, DEFAULT_SYNTHESIS, FILE_ENCODING, type SynthesisOptions } from '../../model/options.js';
import { checkParameters, parametersFor } from '../../model/parameters.js';
import { methodsOf } from '../synthesis/methods.js';

/** A way to build the machine. With the options of the exploration, `synth` makes the same design from it. */
export interface Choice {
  readonly arch: string;
  readonly encoding: string;
}

/** Without either list: every encoding in plain logic, and every other architecture with the codes that it chooses. */
export interface MethodSelection {
  readonly architectures?: readonly string[];
  readonly encodings?: readonly string[];
}

export function choicesFor(
  catalog: Catalog,
  machine: Machine,
  { architectures, encodings }: MethodSelection,
): Choice[] {
  const distinct = catalog.encodings.filter((encoding) => !encoding.repeatsAnother?.(machine));
  const everyEncoding = [...(machine.codes ? [FILE_ENCODING] : []), ...distinct.map(({ name }) => name)];
  const defaultArchitectures = encodings ? [DEFAULT_SYNTHESIS.arch] : catalog.architectures.map(({ name }) => name);
  return [...new Set(architectures ?? defaultArchitectures)].flatMap((arch) => {
    // Logic without states has no codes to choose.
    if (machine.isCombinational) return { arch, encoding: AUTO_ENCODING };
    const names = encodings ?? (arch === DEFAULT_SYNTHESIS.arch ? everyEncoding : [AUTO_ENCODING]);
    return [...new Set(names)].map((encoding) => ({ arch, encoding }));
  });
}

/** Past these sizes, as `logicSizeOf` counts, one design takes the better part of a minute, or many seconds. */
const SHORTLISTS: readonly { readonly past: number; readonly encodings: readonly string[] }[] = [
  { past: 100_000, encodings: ['binary'] },
  { past: 20_000, encodings: ['binary', 'one-hot', 'adjacent'] },
];

/** Whether the choice is built. Where the user names no methods, a large table is tried with only a few. */
export function shortlistFor(
  machine: Machine,
  { architectures, encodings }: MethodSelection,
): (choice: Choice) => boolean {
  const size = logicSizeOf(machine);
  const few = architectures || encodings ? undefined : SHORTLISTS.find(({ past }) => size > past)?.encodings;
  if (!few) return () => true;
  return ({ arch, encoding }) =>
    arch === DEFAULT_SYNTHESIS.arch ? [FILE_ENCODING, AUTO_ENCODING, ...few].includes(encoding) : arch === 'rom';
}

/** A parameter need only suit one of the choices. */
export function checkChoices(catalog: Catalog, choices: readonly Choice[], options: SynthesisOptions): void {
  const methods = new Set(choices.flatMap((choice) => methodsOf(catalog, { ...options, ...choice })));
  checkParameters(options.parameters, [...methods]);
}

export function optionsFor(catalog: Catalog, { arch, encoding }: Choice, options: SynthesisOptions): SynthesisOptions {
  const chosen = { ...options, arch, encoding };
  return { ...chosen, parameters: parametersFor(methodsOf(catalog, chosen), options.parameters) };
}
