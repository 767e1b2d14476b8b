import { useInject, useLocale } from "djsx";
import type { Theme } from "../../theme.js";

/** A plain Preact component. Templates can use it once it is registered. */
export function Stars({ rating }: { rating: number }) {
  const { accent } = useInject<Theme>("theme");
  const label = useLocale().gettext("%(rating)s out of 5", { rating });
  return (
    <span role="img" aria-label={label} style={{ color: accent }}>
      {"★".repeat(rating).padEnd(5, "☆")}
    </span>
  );
}
