import { Budget } from '../../base/budget.js';
import { minBy, range, sum } from '../../base/collections.js';
import type { Effort, SearchOptions } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { Random } from '../../base/random.js';
import { describeSize, type PlaSize } from '../../model/pla-size.js';
import { driving, inputsOf, outputsOf, type PlaSignal, type Product } from './network.js';

const LIMITS: Record<Effort, { readonly tries: number; readonly steps: number }> = {
  quick: { tries: 60, steps: 2e6 },
  normal: { tries: 1000, steps: 3e7 },
  max: { tries: 20_000, steps: 6e8 },
};

/** A device is filled from this many of the open products, so that the time does not grow with their square. */
const MOST_CANDIDATES = 400;
const MOST_DEVICES = 500;
/** A device outweighs any number of repeated products. */
const DEVICE_WEIGHT = 1e6;

/** What a product gains a device: much if all its outputs are served there, else less, by their share. */
const WHOLE_PRODUCT_SCORE = 6;
const PART_PRODUCT_SCORE = 3;
/** For each of its outputs that has a pin already. */
const WIRED_OUTPUT_SCORE = 0.25;

/** How much a try minds a new pin, and how far it strays from the greedy choice. */
interface Temper {
  readonly inputCost: number;
  readonly outputCost: number;
  readonly noise: number;
}

/** Each try draws its temper between 0 and this, on the scale of the scores above. */
const MOST_TEMPER: Temper = { inputCost: 2, outputCost: 3, noise: 2 };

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
  const random = new Random(options.seed);
  const budget = new Budget(steps, stopRequested);
  const counts = [
    products.length / size.terms,
    outputsOf(products).length / size.outputs,
    inputsOf(products).length / size.inputs,
  ];
  const fewest = Math.ceil(Math.max(...counts));
  const cost = (devices: readonly Product[][]): number =>
    devices.length * DEVICE_WEIGHT + sum(devices.map(({ length }) => length));
  let best = inputsOf(products).length <= size.inputs ? grid(products, size) : undefined;
  for (let attempt = 0; !best || (attempt < tries && best.length > fewest && !budget.spent); attempt++) {
    const devices = greedyCut(products, size, random, budget);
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
  return slices(outputsOf(products), size.outputs).flatMap((pins) => {
    const column = driving(products, (signal) => pins.includes(signal));
    return slices(column, size.terms);
  });
}

/** One try: fills device after device, and gives up once there are too many. */
function greedyCut(products: readonly Product[], size: PlaSize, random: Random, budget: Budget): Product[][] {
  const temper: Temper = {
    inputCost: MOST_TEMPER.inputCost * random.fraction(),
    outputCost: MOST_TEMPER.outputCost * random.fraction(),
    noise: MOST_TEMPER.noise * random.fraction(),
  };
  const devices: Product[][] = [];
  let open = products;
  while (open.length > 0 && devices.length <= MOST_DEVICES) {
    const { device, rest } = filledDevice(open, size, temper, random, budget);
    devices.push(device);
    open = rest;
  }
  return devices;
}

/** Takes products one by one: those that make many connections and need few new pins. */
function filledDevice(
  open: readonly Product[],
  size: PlaSize,
  temper: Temper,
  random: Random,
  budget: Budget,
): { device: Product[]; rest: Product[] } {
  const inputs = new Set<PlaSignal>();
  const outputs = new Set<PlaSignal>();
  const taken = new Set<Product>();
  const scoreOf = (product: Product): number => {
    let newInputs = 0;
    let wired = 0;
    for (const [signal] of product.literals) if (!inputs.has(signal)) newInputs++;
    for (const signal of product.outputs) if (outputs.has(signal)) wired++;
    budget.spend(product.literals.length + product.outputs.length);
    const newOutputs = Math.min(product.outputs.length - wired, size.outputs - outputs.size);
    if (inputs.size + newInputs > size.inputs || wired + newOutputs === 0) return -Infinity;
    const share = (wired + newOutputs) / product.outputs.length;
    const gain = (share === 1 ? WHOLE_PRODUCT_SCORE : PART_PRODUCT_SCORE * share) + WIRED_OUTPUT_SCORE * wired;
    return gain - temper.inputCost * newInputs - temper.outputCost * newOutputs + temper.noise * random.fraction();
  };
  const candidates = open.slice(0, Math.max(MOST_CANDIDATES, 2 * size.terms));
  // The first product is drawn, since the best would always be the smallest.
  let product: Product | undefined = random.pick(candidates);
  while (product && taken.size < size.terms) {
    taken.add(product);
    for (const [signal] of product.literals) inputs.add(signal);
    for (const signal of random.shuffled(product.outputs)) if (outputs.size < size.outputs) outputs.add(signal);
    let bestScore = -Infinity;
    product = undefined;
    for (const other of candidates) {
      const score = taken.has(other) ? -Infinity : scoreOf(other);
      if (score > bestScore) {
        product = other;
        bestScore = score;
      }
    }
  }
  const chosen = open.filter((one) => taken.has(one));
  const hasPin = (signal: PlaSignal): boolean => outputs.has(signal);
  const rest = open.flatMap((one) => (taken.has(one) ? driving([one], (signal) => !hasPin(signal)) : [one]));
  return { device: driving(chosen, hasPin), rest };
}
