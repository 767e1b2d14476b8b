import { createEngine, defineComponent } from "djsx";
import { connectNunjucks } from "djsx/nunjucks";
import nunjucks from "nunjucks";

export const theirSafe = (html) => new nunjucks.runtime.SafeString(html);

export function memoryLoader(views) {
  return { getSource: (name) => (name in views ? { src: views[name], path: name, noCache: false } : null) };
}

/** A string in `components` is a Django template. `views` are the environment's templates. */
export function connected(components = {}, views = {}, settings = {}) {
  const engine = createEngine(settings);
  for (const [name, each] of Object.entries(components))
    engine.register(
      name,
      typeof each === "function" ? each : defineComponent(typeof each === "string" ? { template: each } : each),
    );
  const env = connectNunjucks(engine, new nunjucks.Environment(memoryLoader(views)));
  const later = (source, context = {}) =>
    new Promise((resolve, reject) =>
      env.renderString(source, context, (error, html) => (error ? reject(error) : resolve(html))),
    );
  return { engine, env, later };
}

export function failureOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("It did not fail.");
}
