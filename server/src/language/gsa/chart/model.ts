// A flowchart's text as plain data, the same for both forms. Editor features read this, never the syntax tree.
import type { Charts } from '../../../engine/logic/flowchart/drafts.js';
import type { Flowchart, MarkedChart, Marking } from '../../../engine/model/flowchart.js';
import type { Machine } from '../../../engine/model/machine/machine.js';
import type { Problem, Span } from '../../../engine/model/machine/problem.js';
import type { Decoded } from '../../common/decode.js';
import type { Fix } from '../../common/edits.js';

/** The file of this name, in any case, beside the one that is read. Undefined if there is none. */
export type SideFiles = (name: string) => Decoded | undefined;

export interface ChartOptions {
  readonly sideFiles?: SideFiles;
  /** In the numbered form, put the chart that a micro-operation names in its place. */
  readonly expandCalls?: boolean;
  /** Overrides the chart's own. */
  readonly marking?: Marking;
  /** Other values for constants, by name, written as in a chart. */
  readonly defines?: Readonly<Record<string, string>>;
  /** The constants that stay open as parameters of the HDL. */
  readonly parameters?: readonly string[];
}

export interface Finding extends Problem {
  readonly fixes?: readonly Fix[];
}

export type NameKind = 'input' | 'output' | 'micro' | 'constant' | 'label' | 'chart' | 'vertex';

export interface Named {
  readonly kind: NameKind;
  readonly name: string;
  readonly definition: Span;
  readonly uses: Span[];
  /** The whole declaration, where that is more than the name. */
  readonly extent?: Span;
  /** The sub-chart that a label belongs to. */
  readonly scope?: string;
  /** Its comment, or what a side file says of it. */
  readonly meaning?: string;
  /** The outputs of a microinstruction. */
  readonly parts?: readonly string[];
  /** A constant's value, or a port's width and default, in words. */
  readonly facts?: string;
}

/** What the reader of either form finds. With an error among the findings, `charts` has no meaning. */
export interface ChartSource {
  readonly form: 'readable' | 'numbered';
  readonly frame: Omit<Flowchart, 'vertices'>;
  readonly charts: Charts;
  /** The name of each of `charts`. */
  readonly chartNames: readonly string[];
  readonly findings: readonly Finding[];
}

export interface GsaModel {
  readonly text: string;
  readonly form: ChartSource['form'];
  readonly names: readonly Named[];
  /** What reading found, at default severities. */
  readonly findings: readonly Finding[];
  /** What analysis finds, worked out when first asked for. */
  readonly advice: () => readonly Finding[];
  /** Both are there, or neither. */
  readonly chart?: MarkedChart;
  readonly machine?: Machine;
  /** The statements that fix codes. */
  readonly codeStatements: readonly Span[];
  /** The line after which a new declaration goes; 0 for the top. */
  readonly headerEnd: number;
  /** Syntax errors have cost some statements, so `names` may lack places. */
  readonly isPartial?: boolean;
  /** Where each count is written, by the span of its Repeat vertex. */
  readonly counts?: ReadonlyMap<Span, Span>;
  /** The `switch` of each first case, by the span of that case's vertex. */
  readonly switches?: ReadonlyMap<Span, Span>;
}

export type LoweredModel = GsaModel & { readonly chart: MarkedChart; readonly machine: Machine };

export function isLowered(model: GsaModel): model is LoweredModel {
  return model.machine !== undefined;
}

export function withFixes(found: Problem, ...fixes: (Fix | false | undefined)[]): Finding {
  return { ...found, fixes: fixes.filter((fix) => fix !== undefined && fix !== false) };
}
