import { errors, explain, type Frame, type Output, type Position, type Scope } from "../tree/index.js";

/** Nunjucks's output, taken apart: HTML, and our tags with their bodies. */
export type Piece = string | { readonly mark: Mark; readonly body: readonly Piece[] };

/** What stands behind a mark. */
export interface Mark {
  readonly position?: Position;
  /** For a `{% fill %}`, which the component around it takes. */
  readonly fill?: { readonly name: string; content(body: readonly Piece[]): unknown };
  write(body: readonly Piece[], scope: Scope, frame: Frame, out: Output): void;
}

export function marksWereChanged(): Error {
  return errors.invalidValue(
    "Text that holds a component, a slot or a TSX node was escaped or cut, or passed on as plain text. Add '| safe' to it, and apply other filters inside the component.",
  );
}

/**
 * Nunjucks makes one string, at once. Our tags leave comments in it, and run when it is done, so that they can be
 * async and see what is provided around them. The comments hold a random number that no data can know.
 */
export class Marks {
  readonly #secret = crypto.getRandomValues(new BigUint64Array(2)).join("");
  readonly #marks: Mark[] = [];
  readonly close = `<!--${this.#secret}-->`;

  open(mark: Mark): string {
    return `<!--${this.#secret}:${this.#marks.push(mark) - 1}-->`;
  }

  areIn(text: string): boolean {
    return this.#marks.length > 0 && text.includes(this.#secret);
  }

  split(html: string): Piece[] {
    if (!this.areIn(html)) return [html];
    const [first = "", ...rest] = html.split(`<!--${this.#secret}`);
    const outer: Piece[][] = [];
    let pieces: Piece[] = [first];
    for (const part of rest) {
      const [head, number] = /^(?::(\d+))?-->/.exec(part) ?? [];
      if (head === undefined || this.areIn(part)) throw marksWereChanged();
      if (number !== undefined) {
        const body: Piece[] = [];
        pieces.push({ mark: this.#marks[Number(number)] as Mark, body });
        outer.push(pieces);
        pieces = body;
      } else if (outer.length === 0) throw marksWereChanged();
      else pieces = outer.pop() as Piece[];
      pieces.push(part.slice(head.length));
    }
    if (outer.length > 0 || this.areIn(first)) throw marksWereChanged();
    return pieces;
  }
}

export function writePieces(pieces: readonly Piece[], scope: Scope, frame: Frame, out: Output): void {
  for (const piece of pieces) {
    if (typeof piece === "string") {
      out.html += piece;
      continue;
    }
    try {
      piece.mark.write(piece.body, scope, frame, out);
    } catch (thrown) {
      throw explain(thrown, frame, piece.mark.position);
    }
  }
}
