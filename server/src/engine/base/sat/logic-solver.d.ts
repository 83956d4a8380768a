declare module 'logic-solver/minisat.js' {
  /** MiniSat as Emscripten compiled it, with a memory of its own. */
  export interface AsmMinisat {
    readonly HEAP8: Int8Array;
    readonly HEAP32: Int32Array;
    readonly Runtime: { stackSave(): number; stackAlloc(bytes: number): number; stackRestore(pointer: number): void };
    _createTheSolver(): void;
    _ensureVar(variable: number): void;
    /** Takes the address of literals that end with 0. */
    _addClause(address: number): number;
    _solveAssuming(variable: number): number;
    /** The address of one byte for each variable, 0 for true. */
    _getSolution(): number;
  }
  export default function instantiate(): AsmMinisat;
}
