import { type Extension, isObject } from "../engine/index.js";
import { errors } from "../tree/index.js";

/** Gives a prop that is missing or `null` its value from the component's `defaults`. */
export const defaultsExtension: Extension<Readonly<Record<string, unknown>> | undefined> = {
  name: "defaults",
  onComponentCreated({ name = "anonymous", options }) {
    if (options !== undefined && !isObject(options))
      throw errors.invalidComponent(name, "needs an object of values by prop as its 'defaults'.");
  },
  appliesTo: ({ options }) => options !== undefined,
  onComponentInput({ props, options = {} }) {
    for (const name of Object.keys(options)) {
      const value = options[name];
      const given = Object.hasOwn(props, name) ? props[name] : undefined;
      props[name] = given ?? (typeof value === "function" ? value() : value);
    }
  },
};
