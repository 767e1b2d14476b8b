import { createEngine, type FlashMessage, flashMessages } from "djsx";

declare module "djsx" {
  interface TemplateGlobals {
    request: Request;
    messages: FlashMessage[];
  }
}

export const languages = ["en", "de"];

export default createEngine({
  dirs: [new URL("templates", import.meta.url)],
  componentDirs: [new URL("components", import.meta.url)],
  localeDirs: [new URL("locale", import.meta.url)],
  language: "en",
  languages,
  urls: { people: "", person: "people/<int:id>", "remove-person": "people/<int:id>/remove" },
  fieldComponent: "field",
  contextProcessors: [(request) => ({ request, messages: flashMessages(request) })],
});
