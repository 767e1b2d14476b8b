const output = document.querySelector(".basket output");
const stored = () => Number(sessionStorage.getItem("basket"));

function show() {
  output.value = String(stored());
}

show();
// Back can bring the page out of the browser's cache, with the count that it had and without running this script again.
addEventListener("pageshow", show);

document.addEventListener("click", ({ target }) => {
  if (!target.closest("[data-add]")) return;
  sessionStorage.setItem("basket", String(stored() + 1));
  show();
});
