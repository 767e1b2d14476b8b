const count = document.querySelector(".basket output");
count.value = sessionStorage.getItem("basket") ?? "0";

document.addEventListener("click", ({ target }) => {
  if (!target.closest("[data-add]")) return;
  count.value = String(Number(count.value) + 1);
  sessionStorage.setItem("basket", count.value);
});
