/**
 * A pattern that is made when it is first used. For those with Unicode's properties: V8 builds the set of each one twice
 * for a literal, when it loads the code and when it runs it, which slows the import of djsx.
 */
export function lazyPattern(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}
