import { Budget } from '../../base/budget.js';
import { minBy, range, sum } from '../../base/collections.js';
import type { Effort, SearchOptions } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { Random } from '../../base/random.js';
import { describeSize, type PlaSize } from '../../model/pla-size.js';
import { inputsOf, outputsOf, type PlaSignal, type Product } from './network.js';

const LIMITS: Record<Effort, { readonly tries: number; readonly steps: number }> = {
  quick: { tries: 60, steps: 2e6 },
  normal: { tries: 1000, steps: 3e7 },
  max: { tries: 20_000, steps: 6e8 },
};

/** A device is filled from this many of the open products, so that the time does not grow with their square. */
const MOST_CANDIDATES = 400;
const MOST_DEVICES = 500;

/** How much a try minds a new pin, and how far it strays from the greedy choice. */
interface Temper {
  readonly inputCost: number;
  readonly outputCost: number;
  readonly noise: number;
}

/**
 * Shares the products out among few devices. A product whose outputs lie on several devices is repeated in each.
 * No product may have more literals than a device has inputs.
 */
export function cutProducts(
  products: readonly Product[],
  size: PlaSize,
  options: SearchOptions,
  stopRequested: () => boolean,
): Product[][] {
  const { tries, steps } = LIMITS[options.effort];
  const [random, budget] = [new Random(options.seed), new Budget(steps, stopRequested)];
  const counts = [
    products.length / size.terms,
    outputsOf(products).length / size.outputs,
    inputsOf(products).length / size.inputs,
  ];
  const fewest = Math.ceil(Math.max(...counts));
  const cost = (devices: readonly Product[][]): number =>
    devices.length * 1e6 + sum(devices.map(({ length }) => length));
  let best = inputsOf(products).length <= size.inputs ? grid(products, size) : undefined;
  for (let attempt = 0; !best || (attempt < tries && best.length > fewest && !budget.spent); attempt++) {
    const temper = {
      inputCost: 2 * random.fraction(),
      outputCost: 3 * random.fraction(),
      noise: 2 * random.fraction(),
    };
    const devices: Product[][] = [];
    for (let open = products; open.length > 0 && devices.length <= MOST_DEVICES;) {
      const { device, rest } = filledDevice(open, size, temper, random, budget);
      devices.push(device);
      open = rest;
    }
    // A try that was cut short covers only some products, and has too many devices ever to be returned.
    best = best ? minBy([best, devices], cost) : devices;
  }
  if (best.length <= MOST_DEVICES) return best;
  throw new InputError(
    `fitting stops at ${MOST_DEVICES} devices, and these terms need more of the size ${describeSize(size)}`,
  );
}

/** Plain expansion: a column of devices for each slice of the outputs. */
function grid(products: readonly Product[], size: PlaSize): Product[][] {
  const slices = <T>(items: readonly T[], length: number): T[][] =>
    range(Math.ceil(items.length / length)).map((slice) => items.slice(slice * length, (slice + 1) * length));
  return slices(outputsOf(products), size.outputs).flatMap((pins) =>
    slices(
      driving(products, (signal) => pins.includes(signal)),
      size.terms,
    ),
  );
}

/** Takes products one by one: those that make many connections and need few new pins. */
function filledDevice(
  open: readonly Product[],
  size: PlaSize,
  temper: Temper,
  random: Random,
  budget: Budget,
): { device: Product[]; rest: Product[] } {
  const [inputs, outputs, taken] = [new Set<PlaSignal>(), new Set<PlaSignal>(), new Set<Product>()];
  const scoreOf = (product: Product): number => {
    let [newInputs, wired] = [0, 0];
    for (const [signal] of product.literals) if (!inputs.has(signal)) newInputs++;
    for (const signal of product.outputs) if (outputs.has(signal)) wired++;
    budget.spend(product.literals.length + product.outputs.length);
    const newOutputs = Math.min(product.outputs.length - wired, size.outputs - outputs.size);
    if (inputs.size + newInputs > size.inputs || wired + newOutputs === 0) return -Infinity;
    const share = (wired + newOutputs) / product.outputs.length;
    return (
      (share === 1 ? 6 : 3 * share) +
      wired / 4 -
      temper.inputCost * newInputs -
      temper.outputCost * newOutputs +
      temper.noise * random.fraction()
    );
  };
  const candidates = open.slice(0, Math.max(MOST_CANDIDATES, 2 * size.terms));
  // The first product is drawn, since the best would always be the smallest.
  for (let product: Product | undefined = random.pick(candidates); product && taken.size < size.terms;) {
    taken.add(product);
    for (const [signal] of product.literals) inputs.add(signal);
    for (const signal of random.shuffled(product.outputs)) if (outputs.size < size.outputs) outputs.add(signal);
    let bestScore = -Infinity;
    product = undefined;
    for (const other of candidates) {
      const score = taken.has(other) ? -Infinity : scoreOf(other);
      if (score > bestScore) [product, bestScore] = [other, score];
    }
  }
  return {
    device: driving(
      open.filter((product) => taken.has(product)),
      (signal) => outputs.has(signal),
    ),
    rest: open.flatMap((product) =>
      taken.has(product) ? driving([product], (signal) => !outputs.has(signal)) : [product],
    ),
  };
}

function driving(products: readonly Product[], keeps: (output: PlaSignal) => boolean): Product[] {
  return products
    .map(({ literals, outputs }) => ({ literals, outputs: outputs.filter(keeps) }))
    .filter(({ outputs }) => outputs.length > 0);
}
