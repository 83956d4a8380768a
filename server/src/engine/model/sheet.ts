/** All text in a part is plain: each writer escapes it. */
export type Part =
  | { readonly kind: 'paragraph'; readonly text: string }
  | {
      readonly kind: 'table';
      readonly caption: string;
      readonly columns: readonly string[];
      readonly rows: readonly (readonly string[])[];
    }
  /** Shown as they are, in a font of fixed width: equations, a listing. */
  | { readonly kind: 'lines'; readonly caption: string; readonly lines: readonly string[] }
  /** A whole SVG file, with the same as lines of text for the formats that hold no picture. */
  | { readonly kind: 'picture'; readonly caption: string; readonly svg: string; readonly lines: readonly string[] };

/** What a view shows, before it has a format. */
export interface Sheet {
  readonly title: string;
  readonly parts: readonly Part[];
  /** Where the sheet shows a source file: that file, which is its plain text too. The extension has its dot. */
  readonly file?: { readonly text: string; readonly extension: string; readonly language: string };
}

export function paragraph(text: string): Part {
  return { kind: 'paragraph', text };
}
