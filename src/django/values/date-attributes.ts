/** The attributes of Python's `datetime`, which Django templates read as `{{ day.year }}`. */
export function dateAttribute(date: Date, name: string): unknown {
  return name === "year" ? date.getUTCFullYear() : undefined;
}
