// Which selector carries which of a state's inputs. Garcia-Vargas and Senhadji-Navarro, "Optimization based on the
// minimum maximal k-partial-matching problem of finite states machines with input multiplexing".
import { largest, minBy, range, sum } from '../../../base/collections.js';
import { bitsToTell } from '../rom/contents.js';

/** A selector whose value does not matter to a state. */
export const FREE = -1;

/** Per state and selector, the input that it carries, or FREE. */
export type InputSelection = readonly (readonly number[])[];

/** The inputs that each selector is wired to. */
export function wiredInputs(selection: InputSelection): number[][] {
  return selection[0].map((_, column) =>
    [...new Set(selection.map((row) => row[column]))].filter((input) => input !== FREE).sort((a, b) => a - b),
  );
}

/** The three objectives, in order: wires into the selectors, bits to steer them, and how far right the inputs stand. */
export function objectivesOf(selection: InputSelection): [cost: number, bits: number, weight: number] {
  const sizes = wiredInputs(selection).map((inputs) => inputs.length);
  const weight = sum(selection.flatMap((row) => row.map((input, column) => (input === FREE ? 0 : column + 1))));
  return [sum(sizes), sum(sizes.map(bitsToTell)), weight];
}

/** Fills one selector after another: with inputs that never meet in a state, then with what states cannot put off. */
export function greedySelection(effective: readonly (readonly number[])[]): InputSelection {
  const width = largest(effective.map((inputs) => inputs.length));
  const waiting = effective.map((inputs) => new Set(inputs));
  const selection = effective.map(() => new Array<number>(width).fill(FREE));
  for (let column = 0; column < width; column++) {
    const users = statesByInput(waiting);
    const isOpen = (state: number): boolean => selection[state][column] === FREE;
    const wire = (input: number): void => {
      for (const state of users.get(input)?.filter(isOpen) ?? []) {
        selection[state][column] = input;
        waiting[state].delete(input);
      }
    };
    const mostUsedFirst = [...users].sort((a, b) => b[1].length - a[1].length || a[0] - b[0]);
    for (const [input, states] of mostUsedFirst) if (states.every(isOpen)) wire(input);
    const isPressed = (state: number): boolean => isOpen(state) && waiting[state].size === width - column;
    for (const state of range(effective.length)) {
      if (!isPressed(state)) continue;
      const pressedUsers = (input: number): number => users.get(input)?.filter(isPressed).length ?? 0;
      wire(minBy([...waiting[state]], (input) => -pressedUsers(input)));
    }
  }
  return selection;
}

function statesByInput(inputsOf: readonly ReadonlySet<number>[]): Map<number, number[]> {
  const users = new Map<number, number[]>();
  for (const [state, inputs] of inputsOf.entries()) {
    for (const input of inputs) {
      const states = users.get(input);
      if (states) states.push(state);
      else users.set(input, [state]);
    }
  }
  return users;
}

/** Every state's inputs in the first selectors. Free selectors then nest, and states pack into groups with no gap. */
export function nestedSelection(selection: InputSelection): InputSelection {
  return selection.map((row) => {
    const count = row.filter((input) => input !== FREE).length;
    const moved = row.slice(count).filter((input) => input !== FREE);
    return row.map((input, column) => {
      if (column >= count) return FREE;
      return input === FREE ? (moved.pop() ?? FREE) : input;
    });
  });
}
