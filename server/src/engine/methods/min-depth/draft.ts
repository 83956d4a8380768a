import type { GateChoice, LevelSignal } from './choices.js';

/** A network that is being built from the outputs down. */
export interface NetworkDraft {
  /** Every signal that is needed, and the level that it must be ready on. */
  readonly deadlines: ReadonlyMap<LevelSignal, number>;
  readonly chosen: ReadonlyMap<LevelSignal, GateChoice>;
  /** With each open signal at its least cost. */
  readonly cost: number;
}

export function openSignals({ deadlines, chosen }: NetworkDraft): LevelSignal[] {
  return [...deadlines.keys()].filter((signal) => !chosen.has(signal));
}

/** Undefined where an operand that is built already cannot be ready in time. That also rules out loops. */
export function withChoice(draft: NetworkDraft, signal: LevelSignal, choice: GateChoice): NetworkDraft | undefined {
  const deadlines = new Map(draft.deadlines);
  const chosen = new Map(draft.chosen).set(signal, choice);
  let cost = draft.cost + choice.cost - signal.leastCost;
  const demand = (needed: LevelSignal, deadline: number): boolean => {
    const known = deadlines.get(needed);
    if (known !== undefined && known <= deadline) return true;
    if (known === undefined) cost += needed.leastCost;
    deadlines.set(needed, deadline);
    return (
      needed.level <= deadline && (chosen.get(needed)?.needs ?? []).every((operand) => demand(operand, deadline - 1))
    );
  };
  const deadline = (deadlines.get(signal) ?? 0) - 1;
  return choice.needs.every((operand) => demand(operand, deadline)) ? { deadlines, chosen, cost } : undefined;
}
