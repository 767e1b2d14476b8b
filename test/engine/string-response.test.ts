import { createEngine } from "djsx";
import { expect, test } from "vitest";

test.each([false, true])("a template's source becomes a response, with stream %s", async (stream) => {
  const context = { name: Promise.resolve("<Ada>") };
  const response = await createEngine().renderStringResponse("<p>{{ name }}</p>", context, { status: 201, stream });
  expect([response.status, response.headers.get("content-type")]).toEqual([201, "text/html; charset=utf-8"]);
  expect(await response.text()).toBe("<p>&lt;Ada&gt;</p>");
});
