// Every page runs this: htmx, and what its requests need in order to feel solid.
import "htmx.org";
import "./_double-clicks.client.js";
import "./_feedback.client.js";
import "./_focus.client.js";

// Asks before a click on anything with `data-confirm`, with or without htmx.
document.addEventListener(
  "click",
  (event) => {
    const question = (event.target as Element).closest<HTMLElement>("[data-confirm]")?.dataset.confirm;
    if (question === undefined || confirm(question)) return;
    event.preventDefault();
    event.stopPropagation();
  },
  true,
);
