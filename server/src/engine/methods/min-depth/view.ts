import { largest, range } from '../../base/collections.js';
import { isInputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { paragraph } from '../../model/sheet.js';
import type { Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { apartFrom } from '../../passes/equations/machine-logic.js';
import { chosenFunctions, codeParts, FUNCTION, shownLogic } from '../../pipeline/synthesis/shown-logic.js';
import { columnTable, meets, type ColumnTable } from './columns.js';
import { describeNetwork } from './describe.js';
import { depthNetwork, levelTable, type DepthOptions, type GateNetwork } from './network.js';
import { DEPTH_PARAMETERS, depthOptions } from './parameters.js';

export const LEVELS_VIEW: View = {
  name: 'levels',
  title: 'Gate levels',
  description: 'the least depth of each function in a set of gates, and its network',
  group: 'gates',
  parameters: [FUNCTION, ...DEPTH_PARAMETERS],
  async render(source, options, context) {
    const logic = await shownLogic(source, options, context);
    const chosen = chosenFunctions(logic, options.parameters);
    const names = chosen.map((index) => logic.names[index]);
    const search = depthOptions(options, names, context.stopRequested);
    const functions = chosen.map((index) => logic.functions[index]);
    const table = columnTable(functions, logic.variables.length);
    const network = depthNetwork(table, names, search);
    const histogram = [...network.histogram].sort(([a], [b]) => a - b).map((pair) => pair.map(String));
    const counts: Part = {
      kind: 'table',
      caption: 'Networks that the search completed',
      columns: ['cost', 'networks'],
      rows: histogram,
    };
    return {
      title: `Gate levels of ${source.name}`,
      parts: [
        ...codeParts(logic),
        levelPart(table, names, largest(network.depths), search),
        { kind: 'lines', caption: 'Network', lines: netlistLines(network, logic.variables, names) },
        ...describeNetwork(network, names, search).map(paragraph),
        ...(histogram.length > 0 ? [counts] : []),
        tradeOffs(table, names, network, search),
      ],
    };
  },
};

function levelPart(columns: ColumnTable, names: readonly string[], depth: number, search: DepthOptions): Part {
  const table = levelTable(columns, search);
  while (table.levels.length <= depth) {
    if (!table.grow()) break;
  }
  const firstLevels = columns.outputs.map((demand) =>
    table.levels.findIndex((values) => values.some((value) => meets(value, demand))),
  );
  const rows = table.levels.map((values, level) => {
    const fresh = values.filter((value) => table.firstLevel.get(value) === level);
    const firstHere = names.filter((_, index) => firstLevels[index] === level);
    const counts = table.repeats ? [fresh.length, values.length] : [fresh.length];
    return [String(level), ...counts.map(String), firstHere.join(' ')];
  });
  const cut = table.levels.length <= depth && !table.closed ? '; higher levels are too large to list' : '';
  const caption = `Functions of ${counted(columns.rowCount, 'row')}${cut}`;
  return {
    kind: 'table',
    caption,
    columns: ['level', 'new', ...(table.repeats ? ['all'] : []), 'first level of'],
    rows,
  };
}

function netlistLines(
  { gates, outputs }: GateNetwork,
  variables: readonly string[],
  names: readonly string[],
): string[] {
  const numbered = gates.map((_, index) => `g${index + 1}`);
  const gateNames = apartFrom([...variables, ...names], numbered);
  const signals = [...variables, ...gateNames];
  const gateLines = gates.map(({ gate, groups, level }, index) => {
    const separator = gate.groups.length > 1 ? ' & ' : ', ';
    const operands = groups.map((group) => group.map((signal) => signals[signal]).join(separator));
    return `level ${level}: ${gateNames[index]} = ${gate.name}(${operands.join(', ')})`;
  });
  const constants = { low: '0', high: '1' };
  const sources = outputs.map((signal) => (typeof signal === 'number' ? signals[signal] : constants[signal]));
  return [...gateLines, ...sources.map((source, index) => `${names[index]} = ${source}`)];
}

/** Every function at the greatest depth, at one more, and with ever shorter wires. Each point gets a quick search. */
function tradeOffs(table: ColumnTable, names: readonly string[], network: GateNetwork, search: DepthOptions): Part {
  const depth = largest(network.depths);
  const spans = range(Math.max(0, depth - 1)).map((index) => depth - 1 - index);
  const points = [
    ...[depth, depth + 1].map((most) => ({ depths: names.map(() => most), span: Infinity })),
    ...spans.map((span) => ({ depths: undefined, span })),
  ];
  const quickSearch: DepthOptions = { ...search, effort: 'quick', strategy: 'exact', overlay: false };
  const rows = points.map((point) => {
    const span = point.span < Infinity ? String(point.span) : 'any';
    try {
      const { depths, cost, optimal } = depthNetwork(table, names, { ...quickSearch, ...point });
      return [span, depths.join(' '), String(cost), optimal ? 'proved least' : ''];
    } catch (error) {
      if (isInputError(error)) return [span, '', '', error.message];
      throw error;
    }
  });
  return { kind: 'table', caption: 'Trade-offs, by quick searches', columns: ['span', 'depths', 'cost', 'note'], rows };
}
