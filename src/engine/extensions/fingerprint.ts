import { createHash } from "node:crypto";
import type { CompiledTemplate } from "../../django/index.js";
import {
  andThen,
  attempt,
  type Definition,
  definitionOf,
  definitionSource,
  findSource,
  isThenable,
  type MaybePromise,
  type Recording,
  type Unit,
} from "../../tree/index.js";
import type { EngineServices } from "../services.js";

const digests = new WeakMap<object, string>();

function digest(texts: readonly string[]): string {
  return createHash("sha256").update(JSON.stringify(texts)).digest("base64url");
}

function digestOnce(owner: object, texts: readonly string[]): string {
  if (!digests.has(owner)) digests.set(owner, digest(texts));
  return digests.get(owner) as string;
}

function findTemplate(
  services: EngineServices,
  name: string,
  count: number,
  skipped: readonly (string | undefined)[] = [],
): MaybePromise<CompiledTemplate | undefined> {
  return andThen(services.templates.find(name, skipped), (found) =>
    found && skipped.length < count ? findTemplate(services, name, count, [...skipped, found.origin]) : found,
  );
}

function nameOf(services: EngineServices, definition: Definition): string | undefined {
  return services.registered().get(definition);
}

function describeDefinition(services: EngineServices, definition: Definition): string {
  // Errors and hooks keep the name that a component is first loaded under.
  const name = services.isPrepared(definition) ? undefined : nameOf(services, definition);
  const { sources } = services.prepare(definition, name ?? "anonymous");
  return digestOnce(sources, sources);
}

/** Several engines in one process can have components that look alike. Others' are loaded only for want of any. */
function preferOwn(services: EngineServices, definitions: readonly Definition[]): readonly Definition[] {
  const own = definitions.filter((definition) => services.isPrepared(definition));
  if (own.length > 0) return own;
  const registered = definitions.filter((definition) => nameOf(services, definition) !== undefined);
  return registered.length > 0 ? registered : definitions;
}

function describeName({ registries }: Unit, name: string): string[] {
  return registries.filter((each) => each.has(name)).map((each) => definitionSource(definitionOf(each.get(name))));
}

function describe(services: EngineServices, name: string): MaybePromise<string> {
  const source = findSource(name);
  switch (source.kind) {
    case "template":
      return andThen(findTemplate(services, source.name, source.skipped), (found) =>
        found ? digestOnce(found, [found.source.text]) : "",
      );
    case "registered": {
      const [unit, name] = services.units.locate(source.name);
      const inKit = unit.kit === undefined ? [] : describeName(unit, name);
      return [...describeName(services.app, source.name), ...inKit].join();
    }
    case "static":
      return services.app.staticUrl(source.path);
    case "styles":
      return JSON.stringify(services.stylesOf(source.module) ?? "");
    case "definition":
      return [
        ...new Set(
          preferOwn(services, source.definitions).map((definition) => describeDefinition(services, definition)),
        ),
      ]
        .sort()
        .join();
  }
}

/** Makes the function that digests this engine's version of all that a recording was made from. */
export function createFingerprint(services: EngineServices): (recording: Recording) => MaybePromise<string> {
  // A source that fails to load is reported by the render that needs it.
  const describeOrFail = (name: string): MaybePromise<string> =>
    attempt(
      () => describe(services, name),
      (text) => `${name} ${text}`,
      () => `${name} failed`,
    );
  return (recording) => {
    const parts = [
      ...recording.sources.map(describeOrFail),
      services.assets.hashesIn(recording) + services.units.version,
    ];
    return parts.some(isThenable) ? Promise.all(parts).then(digest) : digest(parts as string[]);
  };
}
