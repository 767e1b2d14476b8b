$onComponent((_, { els: [row], signal }) => {
  (row.querySelector("[aria-invalid=true]") ?? row.querySelector("input")).focus();
  row.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") row.querySelector(".quiet").click();
  });
  // The signal takes this listener off the window when the row leaves the page.
  const askIfEdited = (event) => {
    if ([...row.querySelectorAll("input")].some(({ value, defaultValue }) => value !== defaultValue))
      event.preventDefault();
  };
  addEventListener("beforeunload", askIfEdited, { signal });
});
