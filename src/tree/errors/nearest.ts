const LONGEST_COMPARED = 200;
const MOST_COMPARED = 16;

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

const letterCounts = new Uint8Array(128);

/** At least this many edits are needed, as each brings one letter at most. It is quick, and rules out most names. */
function fewestEdits(a: string, b: string): number {
  letterCounts.fill(0);
  for (let i = 0; i < a.length; i++) (letterCounts[a.charCodeAt(i) % 128] as number)++;
  let shared = 0;
  for (let j = 0; j < b.length; j++) {
    const letter = b.charCodeAt(j) % 128;
    if (letterCounts[letter] === 0) continue;
    (letterCounts[letter] as number)--;
    shared++;
  }
  return Math.max(a.length, b.length) - shared;
}

/** The known name that `name` most likely misspells, if any is close. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  if (name.length > LONGEST_COMPARED) return undefined;
  const wanted = name.toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(name.length / 2)) + 1;
  const isPartOf = (text: string): boolean => wanted.length >= 3 && text.includes(wanted);
  // Any request can ask for a missing name, so only the likeliest few get the slow comparison.
  const byFewestEdits = Array.from({ length: least }, (): string[] => []);
  for (const candidate of known) {
    const text = candidate.toLowerCase();
    const alike = byFewestEdits[isPartOf(text) ? Math.min(2, text.length - wanted.length) : fewestEdits(wanted, text)];
    if (alike !== undefined && alike.length < MOST_COMPARED && candidate !== name) alike.push(candidate);
  }
  for (const candidate of byFewestEdits.flat().slice(0, MOST_COMPARED)) {
    const text = candidate.toLowerCase();
    const distance = isPartOf(text) ? Math.min(2, text.length - wanted.length) : editDistance(wanted, text);
    if (distance < least) [nearest, least] = [candidate, distance];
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
