$onComponent((_, { els: [row] }) => {
  (row.querySelector("[aria-invalid=true]") ?? row.querySelector("input")).focus();
  row.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") row.querySelector(".quiet").click();
  });
});
