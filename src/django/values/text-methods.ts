/** Python's `str` methods that need no argument, which Django templates call as `{{ name.upper }}`. */
export function callTextMethod(text: string, name: string): unknown {
  return name === "upper" ? text.toUpperCase() : name === "lower" ? text.toLowerCase() : undefined;
}
