import "djsx/client";

$onComponent((_, { els: [notice], signal }) => {
  notice?.querySelector(":scope > button")?.addEventListener("click", () => notice.remove(), { signal });
});
