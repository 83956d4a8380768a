// The ways to build one column of a distributed ROM. Each gives a circuit without registers, from the address to one
// bit.
import { range } from '../../base/collections.js';
import { mapToLuts } from '../../logic/graphs/cut-mapper.js';
import { assemble } from '../../model/circuit/assemble.js';
import { HIGH, LOW, type Cell, type Circuit, type Net } from '../../model/circuit/circuit.js';
import { withoutIdleCells } from '../../model/circuit/cone.js';
import type { PartialFunction } from '../../model/circuit/cover.js';
import { muxCell } from '../../model/circuit/word-cells.js';
import { bitsFor } from '../../model/machine/codes.js';
import { fullCube, toBits, withColumn, type Cube } from '../../model/machine/cube.js';
import { partOf, statelessMachine } from '../../passes/building/parts.js';
import type { ColumnNode, Diagram } from './diagram.js';
import type { ColumnLayout, Region } from './layout.js';

export interface ColumnSite {
  readonly diagram: Diagram;
  readonly addressBits: number;
  readonly lutSize: number;
  /** Maps the logic that selects. */
  readonly search: (logic: PartialFunction) => Circuit;
}

/**
 * One multiplexer over the blocks, steered by the address. A block of more bits than a LUT has is built with MUXF7 and
 * MUXF8.
 */
export function selectedColumn(site: ColumnSite, { selects, blocks, regions }: ColumnLayout): Circuit {
  return column(site, (builder) => {
    const data = blocks.map((block) => builder.block(block));
    if (selects.length === 0) return data[0];
    return builder.select(regions, builder.addressNets(selects), data);
  });
}

/**
 * A mapper turns the select bits into the number of a data LUT. The lowest `wideLevels` bits of that number steer MUXF7
 * and MUXF8, so that any LUTs can be neighbours there. With no such levels, the multiplexer reads the mapper alone.
 */
export function mappedColumn(
  site: ColumnSite,
  { selects, blocks, regions }: ColumnLayout,
  wideLevels: number,
): Circuit {
  return column(site, (builder) => {
    const selectNets = builder.addressNets(selects);
    const mapper = (width: number, numberOf: (region: Region) => Cube): Net[] => {
      const rows = regions.map((region) => ({ input: region.selects, output: numberOf(region) }));
      return builder.logic({ inputCount: selects.length, outputCount: width, rows }, selectNets);
    };
    const data = blocks.map((block) => builder.lut(block));
    if (wideLevels === 0) {
      const cases = [...new Set(regions.map(caseOf))].sort();
      const width = bitsFor(cases.length);
      const numberOf = (region: Region): Cube => toBits(cases.indexOf(caseOf(region)), width);
      const numbered = new Map(regions.map((region) => [caseOf(region), { ...region, selects: numberOf(region) }]));
      return builder.select([...numbered.values()], mapper(width, numberOf), data);
    }
    const groups = groupsOf(data.length, wideLevels);
    const groupOf = (block: number): number => groups.findLastIndex(({ first }) => first <= block);
    const steering = mapper(wideLevels, ({ block }) => {
      const { first, levels } = block === undefined ? { first: 0, levels: 0 } : groups[groupOf(block)];
      return fullCube(wideLevels - levels) + toBits((block ?? 0) - first, levels);
    });
    const joined = groups.map(({ first, levels }) =>
      builder.wide(steering.slice(wideLevels - levels), data.slice(first, first + 2 ** levels)),
    );
    const grouped = regions.map((region) =>
      region.block === undefined ? region : { ...region, block: groupOf(region.block) },
    );
    return builder.select(grouped, selectNets, joined);
  });
}

/**
 * What a synthesis tool makes of a plain ROM: a tree of multiplexers in which equal parts are shared, cut into LUTs.
 */
export function inferredColumn(site: ColumnSite, root: ColumnNode, maxDepth: number): Circuit {
  const tree = column(site, (builder) => builder.tree(root));
  return mapToLuts(tree, site.lutSize, maxDepth);
}

function column(site: ColumnSite, build: (builder: ColumnBuilder) => Net): Circuit {
  const outline = statelessMachine({ inputCount: site.addressBits, outputCount: 1, rows: [] });
  return withoutIdleCells(
    assemble(outline, [''], ({ inputs, newNets }) => {
      const builder = new ColumnBuilder(site, inputs, newNets);
      const output = build(builder);
      return { cells: builder.cells, next: [], outputs: [output] };
    }),
  );
}

class ColumnBuilder {
  readonly cells: Cell[] = [];
  private readonly trees = new Map<ColumnNode, Net>();

  constructor(
    private readonly site: ColumnSite,
    private readonly address: readonly Net[],
    private readonly newNets: (count: number) => Net[],
  ) {}

  addressNets(bits: readonly number[]): Net[] {
    return bits.map((bit) => this.address[bit]);
  }

  lut(node: ColumnNode): Net {
    const { diagram } = this.site;
    const needed = diagram.support(node);
    // Even a constant takes a LUT where a MUXF7 reads it, and a LUT has at least one input.
    const bits = needed.length > 0 ? needed : [0];
    const table = diagram.tableOf(node, bits);
    return this.add((net) => ({ kind: 'lut', inputs: this.addressNets(bits), outputs: [net], table }));
  }

  block(node: ColumnNode): Net {
    const { diagram, lutSize } = this.site;
    const support = diagram.support(node);
    if (support.length === 1 && diagram.tableOf(node, support) === '01') return this.address[support[0]];
    const steering = support.slice(0, Math.max(0, support.length - lutSize));
    const parts = steering.reduce(
      (nodes, bit) => nodes.flatMap((part) => [0, 1].map((value) => diagram.cofactor(part, bit, value))),
      [node],
    );
    const luts = parts.map((part) => this.lut(part));
    return this.wide(this.addressNets(steering), luts);
  }

  /** Joins 1, 2 or 4 LUTs. */
  wide(steering: readonly Net[], data: readonly Net[]): Net {
    if (steering.length === 0) return data[0];
    const middle = data.length / 2;
    const halves = [data.slice(0, middle), data.slice(middle)].map((half) => this.wide(steering.slice(1), half));
    return this.add((net) => muxCell([steering[0]], halves, net, steering.length === 1 ? 'MUXF7' : 'MUXF8'));
  }

  logic(logic: PartialFunction, inputs: readonly Net[]): Net[] {
    const { cells, outputs } = partOf(this.site.search(logic))(inputs, this.newNets);
    this.cells.push(...cells);
    return outputs;
  }

  /** The logic that gives each region its constant or its block of the data. */
  select(regions: readonly Region[], selects: readonly Net[], data: readonly Net[]): Net {
    return this.logic(selectionOf(regions, data.length), [...selects, ...data])[0];
  }

  tree(node: ColumnNode): Net {
    const { diagram } = this.site;
    if (!diagram.varies(node)) return diagram.constantOf(node) === 1 ? HIGH : LOW;
    const known = this.trees.get(node);
    if (known !== undefined) return known;
    const { bit, halves } = diagram.topOf(node);
    const merged = diagram.without(node, [bit]);
    const data = (merged === node ? halves : [merged]).map((part) => this.tree(part));
    const net = data.length === 1 ? data[0] : this.add((output) => muxCell([this.address[bit]], data, output));
    this.trees.set(node, net);
    return net;
  }

  private add(cellFor: (output: Net) => Cell): Net {
    const [net] = this.newNets(1);
    this.cells.push(cellFor(net));
    return net;
  }
}

/** From the select bits and the data to the column. */
function selectionOf(regions: readonly Region[], dataCount: number): PartialFunction {
  const anyData = fullCube(dataCount);
  const rows = regions.flatMap((region) =>
    region.block === undefined
      ? [{ input: region.selects + anyData, output: `${region.value}` }]
      : [0, 1].map((value) => ({
          input: region.selects + withColumn(anyData, region.block, `${value}`),
          output: `${region.inverted ? 1 - value : value}`,
        })),
  );
  return { inputCount: regions[0].selects.length + dataCount, outputCount: 1, rows };
}

function caseOf(region: Region): string {
  return region.block === undefined ? `constant ${region.value}` : `block ${region.block} ${region.inverted}`;
}

/** Full groups of as many levels as possible, since a wide multiplexer needs a LUT at each of its pins. */
function groupsOf(count: number, mostLevels: number): { first: number; levels: number }[] {
  const groups: { first: number; levels: number }[] = [];
  let first = 0;
  for (const levels of range(mostLevels + 1).reverse()) {
    for (; first + 2 ** levels <= count; first += 2 ** levels) groups.push({ first, levels });
  }
  return groups;
}
