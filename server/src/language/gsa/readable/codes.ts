// The `codes` statement, which fixes the codes of the states by their names.
import { closestName } from '../../../engine/logic/analysis/similar-names.js';
import type { Bits } from '../../../engine/model/machine/cube.js';
import type { Machine } from '../../../engine/model/machine/machine.js';
import { isError } from '../../../engine/model/machine/problem.js';
import { codeLines } from '../../../engine/output/flowchart/readable-form.js';
import { textLinesOf, type Edit, type TextLines } from '../../common/edits.js';
import { MOST_OF_A_KIND, problem, quoted, quotedList, suggesting } from '../../common/problems.js';
import type { Code, Codes } from '../../generated/ast.js';
import { withFixes, type Finding, type GsaModel } from '../chart/model.js';
import { newDeclaration, removal } from './edits.js';
import { spanOfNode } from './tokens.js';

/** Codes count only if every state has a good one. */
export function readCodes(
  statements: readonly Codes[],
  { states }: Machine,
  source: TextLines,
): { codes?: Bits[]; findings: Finding[] } {
  const findings: Finding[] = [];
  const known = new Set(states);
  const byState = new Map<string, Code>();
  const byBits = new Map<Bits, string>();
  const all = statements.flatMap(({ codes }) => codes);
  for (const code of all) {
    const state = code.state.text;
    if (!known.has(state)) {
      const hint = findings.length < MOST_OF_A_KIND ? suggesting(closestName(state, states)) : '';
      findings.push(problem('unused-code', spanOfNode(code.state), `there is no state ${quoted(state)}${hint}`));
      continue;
    }
    const fault = byState.has(state)
      ? problem('bad-code', spanOfNode(code.state), `${quoted(state)} has a code already`)
      : bitsProblem(code, all[0].bits.text.length, byBits);
    if (fault) findings.push(fault);
    byState.set(state, code);
    byBits.set(code.bits.text, state);
  }
  const missing = states.filter((state) => !byState.has(state));
  if (all.length > 0 && missing.length > 0) {
    const message = `there is no code for ${quotedList(missing)}, so none of the codes is used`;
    findings.push(problem('missing-code', spanOfNode(all[0].state), message, { states: missing }));
  }
  const isWhole = missing.length === 0 && !findings.some(isError);
  const removing = {
    title: 'Remove the codes',
    edits: statements.map((statement) => removal(source, spanOfNode(statement))),
  };
  return {
    codes: isWhole ? states.map((state) => byState.get(state)!.bits.text) : undefined,
    findings: findings.map((found) => withFixes(found, removing)),
  };
}

function bitsProblem(code: Code, width: number, owners: ReadonlyMap<Bits, string>): Finding | undefined {
  const bits = code.bits.text;
  const span = spanOfNode(code.bits);
  if (/[^01]/.test(bits)) return problem('bad-code', span, `a code consists of 0 and 1, but this is ${quoted(bits)}`);
  if (bits.length !== width) {
    return problem('uneven-codes', span, `this code has ${bits.length} bits, the first has ${width}`);
  }
  const owner = owners.get(bits);
  if (owner === undefined) return undefined;
  return problem('duplicate-code', span, `${quoted(bits)} is the code of ${quoted(owner)} too`);
}

/** Writes these codes in place of any that the text has. */
export function codeEdits(
  { text, codeStatements, headerEnd }: GsaModel,
  states: readonly string[],
  codes: readonly Bits[],
): Edit[] {
  const source = textLinesOf(text);
  const lines = codeLines(new Map(states.map((state, id) => [state, codes[id]])));
  if (codeStatements.length === 0) return [newDeclaration(source, headerEnd, lines)];
  const [first, ...others] = codeStatements;
  return [{ span: first, text: lines.join(source.lineEnd) }, ...others.map((span) => removal(source, span))];
}
