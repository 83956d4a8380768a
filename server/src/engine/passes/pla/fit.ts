// Fitting into devices of one size, after Baranov and Sinev, "Microprogram automata and programmable logic arrays".
import { groupBy, range } from '../../base/collections.js';
import type { SearchOptions } from '../../base/context.js';
import type { PlaSize } from '../../model/pla-size.js';
import { cutProducts } from './cut.js';
import { outputsOf, parsed, type Network, type Pla, type PlaSignal, type Product } from './network.js';

/** The same logic in few devices of this size. */
export function fitted(source: Network, size: PlaSize, options: SearchOptions, stopRequested: () => boolean): Network {
  const network = withSharedPins(source);
  const products = network.plas.flatMap((pla) => pla.products);
  const fits = fitTest(network, size);
  const cut = (name: string, some: readonly Product[]): Pla[] =>
    cutProducts(some, size, options, stopRequested).map((part, index) => ({
      name: `${name} ${index + 1}`,
      products: part,
    }));
  const narrowed = narrower(size.inputs);
  const parts = network.plas.flatMap((pla) => (fits(pla.products) ? [pla] : cut(pla.name, narrowed(pla.products))));
  const apart = packed(parts, fits);
  const pooled = network.plas.length > 1 && apart.length > 1 ? cut('PLA', narrowed(products)) : apart;
  return { ...network, plas: pooled.length < apart.length ? pooled : apart };
}

/** Outputs that the same products drive need only one pin. */
function withSharedPins(network: Network): Network {
  const products = network.plas.flatMap((pla) => pla.products);
  const ports = outputsOf(products).filter((signal) => parsed(signal).kind === 'output');
  const twins = groupBy(ports, (signal) => products.map(({ outputs }) => Number(outputs.includes(signal))).join(''));
  const sharedPins = new Map(
    [...twins.values()].flatMap(([pin, ...others]) => others.map((other) => [other, pin] as const)),
  );
  const onPins = ({ literals, outputs }: Product): Product => ({
    literals,
    outputs: outputs.filter((signal) => !sharedPins.has(signal)),
  });
  return { ...network, sharedPins, plas: network.plas.map((pla) => ({ ...pla, products: pla.products.map(onPins) })) };
}

/** A state bit can stay inside a device that has all the products which read or drive it. */
function fitTest({ codes, plas, counts }: Network, size: PlaSize): (products: readonly Product[]) => boolean {
  const all = plas.flatMap((pla) => pla.products);
  const keepableBits = counts || size.registers === 0 ? 0 : codes[0].length;
  const users = range(keepableBits).map((bit) => {
    const state: PlaSignal = `state ${bit}`;
    const next: PlaSignal = `next ${bit}`;
    const usesBit = ({ literals, outputs }: Product): boolean =>
      literals.some(([read]) => read === state) || outputs.includes(next);
    return { state, next, products: all.filter(usesBit) };
  });
  return (products) => {
    if (products.length > size.terms) return false;
    const own = new Set(products);
    const inside = users
      .filter((bit) => bit.products.length > 0 && bit.products.every((product) => own.has(product)))
      .slice(0, size.registers);
    const hidden = new Set<PlaSignal>(inside.flatMap(({ state, next }) => [state, next]));
    const pins = (used: readonly PlaSignal[]): number => new Set(used.filter((signal) => !hidden.has(signal))).size;
    return (
      pins(products.flatMap(({ outputs }) => outputs)) <= size.outputs &&
      pins(products.flatMap(({ literals }) => literals.map(([signal]) => signal))) <= size.inputs
    );
  };
}

/** First fit, largest first. */
function packed(plas: readonly Pla[], fits: (products: readonly Product[]) => boolean): Pla[] {
  const devices: Pla[] = [];
  for (const pla of [...plas].sort((a, b) => b.products.length - a.products.length)) {
    const index = devices.findIndex(({ products }) => fits([...products, ...pla.products]));
    if (index < 0) {
      devices.push(pla);
    } else {
      const { name, products } = devices[index];
      devices[index] = { name: `${name} + ${pla.name}`, products: [...products, ...pla.products] };
    }
  }
  return devices;
}

/** Splits products with more literals than a device has inputs: the last of them form a product that is fed back. */
function narrower(mostLiterals: number): (products: readonly Product[]) => Product[] {
  let partCount = 0;
  return (products) => {
    const parts = new Map<string, Product>();
    const rest = products.map(({ literals: all, outputs }) => {
      let literals = all;
      while (literals.length > mostLiterals) {
        const taken = literals.slice(-mostLiterals);
        const part = parts.get(taken.join()) ?? { literals: taken, outputs: [`part ${partCount++}`] };
        parts.set(taken.join(), part);
        literals = [[part.outputs[0], '1'], ...literals.slice(0, -mostLiterals)];
      }
      return { literals, outputs };
    });
    return [...parts.values(), ...rest];
  };
}
