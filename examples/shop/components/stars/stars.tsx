import { useInject } from "djsx";
import type { Theme } from "../../theme.js";

/** A plain Preact component. Templates can use it once it is registered. */
export function Stars({ rating }: { rating: number }) {
  const { accent } = useInject<Theme>("theme");
  return (
    <span role="img" aria-label={`${rating} out of 5`} style={{ color: accent }}>
      {"★".repeat(rating).padEnd(5, "☆")}
    </span>
  );
}
