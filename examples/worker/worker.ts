import engine from "./djsx.config.js";

await engine.discover();

export default {
  async fetch(request: Request): Promise<Response> {
    const name = new URL(request.url).searchParams.get("name") ?? "stranger";
    return (
      (await engine.handle(request)) ?? engine.renderTemplateResponse("home.html", { name }, { request, stream: true })
    );
  },
};
