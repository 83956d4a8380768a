// What the architectures made of PLAs have in common: one plans a network, and this fits, counts and builds it.
import { sum } from '../../base/collections.js';
import type { SearchContext } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { minimalCover } from '../../logic/two-level/cover-circuit.js';
import type { Architecture, BuildRequest, Built } from '../../model/architecture.js';
import { describeSize, PLA_SIZE } from '../../model/pla-size.js';
import { finish } from '../building/parts.js';
import { lowPowerCodes } from '../encoding/low-power.js';
import { networkCircuit } from './circuit.js';
import { searchPlaCodes } from './code-search.js';
import type { PlaDesign } from './code-walk.js';
import { fitted } from './fit.js';
import { areaOf, labelled, matrixOf, type Network } from './network.js';

export type Planner = (request: BuildRequest, context: SearchContext) => Network | Promise<Network>;

export function builderOf(plan: Planner): Architecture['build'] {
  return async (asked, context) => {
    const { machine, options } = asked;
    const choosesForPower = !asked.codes && options.goal === 'power';
    const codes = choosesForPower ? lowPowerCodes(machine, options, context.stopRequested) : asked.codes;
    const request = { ...asked, codes };
    return realised(await plan(request, context), request, context);
  };
}

export function realised(planned: Network, request: BuildRequest, context: SearchContext): Built {
  const { machine, target, options } = request;
  if (target.technology === 'lut') {
    return { ...finish(networkCircuit(machine, planned), request), notes: planned.notes };
  }
  const size = PLA_SIZE.valueIn(options.parameters);
  const used = { ...planned, plas: planned.plas.filter(({ products }) => products.length > 0) };
  const network = size ? fitted(used, size, options, context.stopRequested) : used;
  const { plas } = network;
  const products = plas.flatMap((pla) => pla.products);
  return {
    circuit: networkCircuit(machine, network),
    costs: {
      plas: plas.length,
      terms: products.length,
      literals: sum(products.map(({ literals }) => literals.length)),
      plaArea: areaOf(machine, network),
    },
    matrices: plas.map((pla) => labelled(matrixOf(pla), machine, network)),
    notes: [
      ...network.notes,
      ...(size ? [`Fitted into ${counted(plas.length, 'device')} of the size ${describeSize(size)}.`] : []),
    ],
  };
}

/** The machine as one PLA, under the given codes or searched ones. For LUTs the terms only guide, so it is brief. */
export async function singleCover(
  { machine, codes, target, options }: BuildRequest,
  context: SearchContext,
): Promise<PlaDesign> {
  const effort = target.technology === 'pla' ? options.effort : 'quick';
  // A machine of one state needs no columns for it.
  const fixed = codes ?? (machine.states.length === 1 ? [''] : undefined);
  const found = fixed
    ? { codes: fixed, cover: undefined }
    : await searchPlaCodes(machine, { ...options, effort }, context);
  return {
    codes: found.codes,
    cover: found.cover && !options.safe ? found.cover : minimalCover(machine, found.codes, options),
  };
}

export function refuseCodes({ codes, options }: BuildRequest): void {
  if (!codes) return;
  throw new InputError(
    `the architecture ${options.arch} makes its own state codes, ` +
      'so it takes no --encoding, .code lines or --goal power',
  );
}

export function refuseSafe({ options }: BuildRequest): void {
  if (options.safe) {
    throw new InputError(`the architecture ${options.arch} cannot lead illegal codes to reset, as --safe asks`);
  }
}

export function requirePlaTarget({ target, options }: BuildRequest, advice = ''): void {
  if (target.technology !== 'pla') {
    throw new InputError(`the architecture ${options.arch} is for the target pla${advice}`);
  }
}
