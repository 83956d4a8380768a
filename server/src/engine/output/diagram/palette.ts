/** CSS colours. */
export interface Palette {
  readonly background: string;
  readonly text: string;
  readonly outputs: string;
  readonly edge: string;
  readonly stateFill: string;
  readonly stateBorder: string;
  readonly conditionFill: string;
  readonly error: string;
  readonly warning: string;
  readonly info: string;
}

export const PALETTES = {
  light: {
    background: '#ffffff',
    text: '#1f2328',
    outputs: '#0a6b4d',
    edge: '#69727d',
    stateFill: '#eaf2fc',
    stateBorder: '#3b6ea8',
    conditionFill: '#fdf4dc',
    error: '#cf222e',
    warning: '#a86a00',
    info: '#1a73d9',
  },
  dark: {
    background: '#1f1f1f',
    text: '#e2e4e8',
    outputs: '#5fd3b0',
    edge: '#8f98a3',
    stateFill: '#24344a',
    stateBorder: '#6ea4e0',
    conditionFill: '#3b3524',
    error: '#ff6b6b',
    warning: '#e0b341',
    info: '#59a4f9',
  },
  print: {
    background: '#ffffff',
    text: '#000000',
    outputs: '#000000',
    edge: '#000000',
    stateFill: '#ffffff',
    stateBorder: '#000000',
    conditionFill: '#ffffff',
    error: '#000000',
    warning: '#000000',
    info: '#000000',
  },
} as const satisfies Record<string, Palette>;

export type Theme = keyof typeof PALETTES;
