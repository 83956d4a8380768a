import { groupBy } from '../../base/collections.js';
import { HIGH, LOW, type Circuit, type Net } from '../../model/circuit/circuit.js';
import { bitOf } from './copies.js';
import type { Bus } from './ports.js';
import type { Syntax } from './syntax.js';

/** The names that the nets of a module have got so far, each that of a bit of some bus. */
export class NetTable {
  private readonly names = new Map<Net, string>();
  private readonly reads: ReadonlyMap<Net, readonly Net[]>;
  private readonly proceduralBuses = new Set<Bus>();

  /** `proceduralNets` are those that a process assigns. */
  constructor(
    { outputs, registers, cells }: Circuit,
    private readonly proceduralNets: ReadonlySet<Net>,
    private readonly syntax: Syntax,
  ) {
    this.names.set(LOW, syntax.bit('0'));
    this.names.set(HIGH, syntax.bit('1'));
    const read = [...outputs, ...registers.map(({ d }) => d), ...cells.flatMap(({ inputs }) => inputs)];
    this.reads = groupBy(read, (net) => net);
  }

  nameOf(net: Net): string | undefined {
    return this.names.get(net);
  }

  isUnnamed(net: Net): boolean {
    return !this.names.has(net);
  }

  /** Only a net with one reader may take the name of what it feeds, since VHDL-93 cannot read an output port. */
  isPrivate(net: Net): boolean {
    return this.isUnnamed(net) && this.reads.get(net)?.length === 1;
  }

  isProcedural(bus: Bus): boolean {
    return this.proceduralBuses.has(bus);
  }

  /** Names all its nets after the bus. */
  adopt(bus: Bus, { isProcedural }: { readonly isProcedural: boolean }): void {
    bus.nets.forEach((net, place) => this.names.set(net, bitOf(bus, place, this.syntax)));
    if (isProcedural) this.proceduralBuses.add(bus);
  }

  /** Names private nets after the bus. Verilog cannot mix a process with other drivers on one vector. */
  adoptSink(bus: Bus): void {
    if (bus.nets.every((net) => this.proceduralNets.has(net) && this.isPrivate(net))) {
      this.adopt(bus, { isProcedural: true });
      return;
    }
    bus.nets.forEach((net, place) => {
      if (this.isPrivate(net) && !this.proceduralNets.has(net)) this.names.set(net, bitOf(bus, place, this.syntax));
    });
  }
}
