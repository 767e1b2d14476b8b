const LONGEST_COMPARED = 200;

/** Edits between two words, where swapping two neighbours counts as one. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        (last[j] as number) + 1,
        (row[j - 1] as number) + 1,
        (last[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? (beforeLast[j - 2] as number) + 1 : Number.POSITIVE_INFINITY,
      );
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length] as number;
}

/** The known name that `name` most likely misspells, if any is close. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  if (name.length > LONGEST_COMPARED) return undefined;
  const wanted = name.toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(name.length / 2)) + 1;
  for (const candidate of known) {
    const text = candidate.toLowerCase();
    const isPart = wanted.length >= 3 && text.includes(wanted);
    const distance = isPart ? Math.min(2, text.length - wanted.length) : editDistance(wanted, text);
    if (distance < least && candidate !== name) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

/** A sentence that offers the nearest name, or else lists the first known ones. Starts with a space. */
export function suggest(name: string, known: Iterable<string>): string {
  const names = [...known];
  const nearest = nearestName(name, names);
  if (nearest !== undefined) return ` Did you mean '${nearest}'?`;
  if (names.length === 0 || names.length > 8) return "";
  return ` Known: ${names.map((each) => `'${each}'`).join(", ")}.`;
}
