// The ports of a readable chart, and the columns that they and their slices stand for.
import type { Reference } from 'langium';
import { range } from '../../../engine/base/collections.js';
import type { Signal } from '../../../engine/model/flowchart.js';
import type { Cube } from '../../../engine/model/machine/cube.js';
import type { TextLines } from '../../common/edits.js';
import { LIMITS, overLimit } from '../../common/limits.js';
import { problem, quoted } from '../../common/problems.js';
import type { Declared, Port, Slice } from '../../generated/ast.js';
import { withFixes, type Finding } from '../chart/model.js';
import { kindOf } from './kinds.js';
import { spanOfName, spanOfNode, textOf } from './tokens.js';
import type { Field, Values } from './values.js';

export type Side = 'inputs' | 'outputs';

/** A port, or a slice of one, as a statement names it. */
export interface Selection {
  readonly target?: Reference<Declared>;
  readonly slice?: Slice;
}

interface Bounds {
  readonly high: number;
  readonly low: number;
}

export interface Layout extends Field {
  /** Only of a vector. */
  readonly bounds?: Bounds;
  readonly meaning?: string;
  /** Only of an output that is given one. */
  readonly default?: Cube;
}

export class Ports {
  /** One for each column. */
  readonly signals: Record<Side, Signal[]> = { inputs: [], outputs: [] };
  /** A port with a fault has none. */
  readonly layouts = new Map<Port, Layout>();

  constructor(
    ports: readonly Port[],
    source: TextLines,
    private readonly values: Values,
    private readonly findings: Finding[],
  ) {
    const plain = new Map(ports.filter(({ slice }) => !slice).map((port) => [port.name, port]));
    for (const side of ['inputs', 'outputs'] as const) {
      const own = ports.filter(({ $container }) => $container.side === side);
      for (const [place, port] of own.entries()) {
        if (!this.add(port, side, meaningOf(port, own[place - 1], source), plain)) break;
      }
    }
  }

  /** Undefined if all are 0. */
  defaults(): Cube | undefined {
    const outputs = [...this.layouts].filter(([port]) => kindOf(port) === 'output');
    const all = outputs.map(([, layout]) => layout.default ?? '0'.repeat(layout.width)).join('');
    return /[^0]/.test(all) ? all : undefined;
  }

  /** Undefined after a fault, or if the name is no port of that side. */
  fieldOf({ target, slice }: Selection, side: Side): Field | undefined {
    const port = target?.ref;
    if (port?.$type !== 'Port' || port.$container.side !== side) return undefined;
    const layout = this.layouts.get(port);
    if (!layout || !slice) return layout;
    const asked = this.boundsOf(slice);
    if (!asked) return undefined;
    const { bounds } = layout;
    if (bounds && asked.high <= bounds.high && asked.low >= bounds.low) {
      const column = layout.column + bounds.high - asked.high;
      return { text: layout.text + textOf(slice), column, width: asked.high - asked.low + 1 };
    }
    const message = bounds
      ? `${quoted(port.name)} has only the bits ${bounds.high} to ${bounds.low}; choose among them, or widen it`
      : `${quoted(port.name)} is a single bit; leave out the slice, or declare it as a vector`;
    const span = spanOfNode(slice);
    const removing = !bounds && { title: 'Remove the slice', edits: [{ span, text: '' }] };
    this.findings.push(withFixes(problem('bad-slice', span, message), removing));
    return undefined;
  }

  /** False once the side is full. `plain` has the ports that are no vectors. */
  private add(port: Port, side: Side, meaning: string | undefined, plain: ReadonlyMap<string, Port>): boolean {
    const bounds = port.slice && this.declaredBounds(port.slice);
    if (port.slice && !bounds) return true;
    const signals = this.signals[side];
    const width = bounds ? bounds.high - bounds.low + 1 : 1;
    if (signals.length + width > LIMITS[side]) {
      this.findings.push(problem('too-large', spanOfNode(port), `the flowchart has ${overLimit(side, LIMITS[side])}`));
      return false;
    }
    const field = { text: port.$cstNode!.text.slice(0, nameLength(port)), column: signals.length, width };
    const given = port.value ? this.values.bits(port.value, field) : port.open?.repeat(width);
    this.layouts.set(port, { ...field, bounds, meaning, default: given });
    for (const name of bounds ? range(width).map((place) => `${port.name}[${bounds.high - place}]`) : [port.name]) {
      signals.push({ name, meaning });
      const twin = bounds && plain.get(name);
      if (!twin) continue;
      const message = `${quoted(name)} is already a bit of the vector in line ${spanOfNode(port).line}`;
      this.findings.push(problem('duplicate-definition', spanOfName(twin), message));
    }
    return true;
  }

  private declaredBounds(slice: Slice): Bounds | undefined {
    const bounds = this.boundsOf(slice);
    if (slice.low || !bounds) return bounds;
    const width = Math.max(1, bounds.high);
    const text = `[${width - 1}:0]`;
    this.rejectSlice(
      slice,
      `a vector is declared with its highest and its lowest bit; write ${text} for a width of ${width}`,
      text,
    );
    return undefined;
  }

  private boundsOf(slice: Slice): Bounds | undefined {
    const high = this.values.bitNumber(slice.high);
    const low = slice.low ? this.values.bitNumber(slice.low) : high;
    if (high === undefined || low === undefined) return undefined;
    if (high >= low) return { high, low };
    const text = `[${textOf(slice.low!)}:${textOf(slice.high)}]`;
    this.rejectSlice(slice, `the highest bit comes first, but ${high} is below ${low}; write ${quoted(text)}`, text);
    return undefined;
  }

  private rejectSlice(slice: Slice, message: string, text: string): void {
    const span = spanOfNode(slice);
    const fix = { title: `Change to ${quoted(text)}`, edits: [{ span, text }] };
    this.findings.push(withFixes(problem('bad-slice', span, message), fix));
  }
}

function nameLength(port: Port): number {
  const { column, endColumn } = spanOfName(port);
  return endColumn - column;
}

/** The comment after a port that has its line to itself. */
function meaningOf(port: Port, previous: Port | undefined, { lines }: TextLines): string | undefined {
  const { line, endLine, endColumn } = spanOfNode(port);
  if (previous && spanOfNode(previous).endLine === line) return undefined;
  return /^[\s,;]*(?:#|\/\/)(.*)/.exec(lines[endLine - 1].slice(endColumn - 1))?.[1].trim() || undefined;
}
