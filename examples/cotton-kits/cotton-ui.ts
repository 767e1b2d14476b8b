// The filters that the templates of django-cotton-ui 0.3 use. The kit expects them in `builtins`, and as the library
// `cotton_ui`. The JSON has the same values as Python's, with fewer spaces and escapes.
import { Library } from "djsx";
import type { Page } from "djsx/forms";

export const cottonUi = new Library()
  .filter("json_dumps", (value: unknown) => JSON.stringify(value))
  // The kit prints this between single quotes, which `encodeURIComponent` lets through.
  .filter("json_dumps_uri", (value: unknown) => encodeURIComponent(JSON.stringify(value)).replaceAll("'", "%27"))
  .filter("elided_page_range", ({ number, paginator }: Page<unknown>) =>
    paginator
      .get_elided_page_range(number, { on_each_side: 1, on_ends: 1 })
      .map((each) => (each === paginator.ELLIPSIS ? "..." : each)),
  );
