import { mergeConfig, type Plugin, type UserConfig } from "vite";

type Part = Plugin & { configureVitest?: unknown };
type Hook = (this: unknown, ...args: unknown[]) => unknown;

/**
 * Several plugins as one, which a config can name, wrap or switch off. A part's `apply` is a command's name, its
 * hooks for the config and the server are plain functions, and its other hooks give `order` in place of `enforce`.
 */
export function asOnePlugin(name: string, parts: readonly Part[]): Plugin {
  const partsFor = (command: string): Part[] => parts.filter(({ apply = command }) => apply === command);
  const call = (hook: unknown, context: unknown, ...args: unknown[]): unknown => (hook as Hook)?.apply(context, args);
  const plugin: Part = {
    name,

    async config(given, env) {
      let added: UserConfig = {};
      for (const { config } of partsFor(env.command))
        added = mergeConfig(added, (await call(config, this, given, env)) ?? {});
      return added;
    },

    async configResolved(config) {
      for (const { configResolved } of partsFor(config.command)) await call(configResolved, this, config);
    },

    configureServer(server) {
      const later = partsFor("serve").map(({ configureServer }) => call(configureServer, this, server));
      return () => {
        for (const hook of later) call(hook, this);
      };
    },

    configureVitest(context: unknown) {
      for (const { configureVitest } of parts) call(configureVitest, this, context);
    },

    applyToEnvironment: (environment) =>
      partsFor(environment.config.command)
        .filter(({ applyToEnvironment }) => applyToEnvironment?.(environment) ?? true)
        .map(({ config: _, configResolved: __, configureServer: ___, ...hooks }) => hooks),
  };
  return plugin;
}
