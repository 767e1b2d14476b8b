import {
  AlreadyRegistered,
  NotRegistered,
  TemplateDoesNotExist,
  TemplateError,
  TemplateSyntaxError,
} from "./classes.js";
import type { Copy } from "./copies.js";
import { nearestName, suggest } from "./nearest.js";

const ONE_COPY =
  "Make djsx and preact peerDependencies of the library, ask for the same version of each in every package.json, and run npm dedupe or pnpm dedupe. Install a library from outside the workspace as a tarball, not as a link.";

function describe(thrown: unknown): string {
  if (thrown instanceof Error) return `${thrown.name}: ${thrown.message}`;
  if (Object.prototype.toString.call(thrown) === "[object Response]")
    return `A Response with status ${(thrown as Response).status} was thrown.`;
  return typeof thrown === "object" && thrown !== null ? "An object was thrown." : `Thrown: ${String(thrown)}`;
}

function unknownName(kind: "tag" | "filter", name: string, known: Iterable<string>, library?: string): string {
  if (library !== undefined) return `Unknown ${kind} '${name}'. Add {% load ${library} %} above it.`;
  return `Unknown ${kind} '${name}'.${suggest(name, known) || " Check its spelling, or {% load %} its library."}`;
}

/** Every kind of error that djsx throws. A tag or filter words its own `syntax` and `invalidValue` reasons. */
export const errors = {
  syntax: (reason: string) => new TemplateSyntaxError("syntax", reason),

  unknownTag: (name: string, known: Iterable<string>, library?: string) =>
    new TemplateSyntaxError("unknown-tag", unknownName("tag", name, known, library)),

  unknownFilter: (name: string, known: Iterable<string>, library?: string) =>
    new TemplateSyntaxError("unknown-filter", unknownName("filter", name, known, library)),

  unknownLibrary: (name: string, known: Iterable<string>) =>
    new TemplateSyntaxError(
      "unknown-library",
      `Unknown tag library '${name}'.${suggest(name, known)} Your own go in the 'libraries' setting.`,
    ),

  unknownBlock: (block: string, advice: string) =>
    new TemplateSyntaxError("unknown-block", `No parent has the block '${block}', so it is never shown.${advice}`),

  templateNotFound: (name: string, known: Iterable<string>, remedy: string) =>
    new TemplateDoesNotExist("template-not-found", `No template '${name}'.${suggest(name, known)} ${remedy}`),

  cottonNotFound: (name: string, known: Iterable<string>, path: string | undefined) =>
    new TemplateDoesNotExist(
      "template-not-found",
      `No component for <c-${name}>.${suggest(name, known)} ${path === undefined ? "A name has words with dots between them." : `Add the template '${path}', or register a component of that name.`}`,
    ),

  componentFileNotFound: (file: string, component: string, known: Iterable<string>, places: string) =>
    new TemplateDoesNotExist(
      "template-not-found",
      `No file '${file}' for the component '${component}'.${suggest(file, known)} Looked in ${places}.`,
    ),

  extendsCycle: (chain: readonly string[]) =>
    new TemplateDoesNotExist(
      "template-not-found",
      `These templates extend each other in a circle: ${chain.join(" > ")}. Have one extend another parent.`,
    ),

  notRegistered: (name: string, known: Iterable<string>) =>
    new NotRegistered(
      "not-registered",
      `No component '${name}' is registered.${suggest(name, known)} Add one with engine.register(name, component), or await engine.discover() for the modules in componentDirs.`,
    ),

  notInKit: (name: string, known: Iterable<string>) =>
    new NotRegistered(
      "not-registered",
      `No component '${name}' is registered in the kit.${suggest(name, known)} A kit has only its own: those in its 'components' and folders. The modules there need await engine.discover(). To hand it one of the app's, pass the component and not its name.`,
    ),

  alreadyRegistered: (name: string) =>
    new AlreadyRegistered(
      "already-registered",
      `Another component is already registered as '${name}'. Choose another name, or unregister that one first.`,
    ),

  nameClash: (name: string, first: string, second: string) =>
    new AlreadyRegistered(
      "already-registered",
      `Two components are named '${name}': ${first} and ${second}. Rename one.`,
    ),

  hiddenName: (winner: string, hidden: string, remedy: string) =>
    new AlreadyRegistered("already-registered", `${winner} hides ${hidden}. ${remedy}`),

  leftOutOfPackage: (path: string, remedy = "Add it to 'files' in package.json.") =>
    new TemplateError("invalid-file", `${path}: The kit needs this file, but its package leaves it out. ${remedy}`),

  invalidSetting: (name: string, problem: string) => new TemplateError("invalid-setting", `'${name}' ${problem}`),

  invalidComponent: (name: string, problem: string) =>
    new TemplateError("invalid-component", `Component '${name}' ${problem}`),

  invalidInput: (component: string, what: string, problems: readonly string[], advice = "") =>
    new TemplateError(
      "invalid-input",
      `Component '${component}' got invalid ${what}: ${problems.join("; ")}.${advice}`,
    ),

  invalidIsland: (name: string, problem: string) =>
    new TemplateError("invalid-component", `The island '${name}' ${problem}`),

  islandProp: (island: string, prop: string, problem: string) =>
    new TemplateError(
      "invalid-input",
      `The island '${island}' cannot send its prop '${prop}' to the browser, as it ${problem}`,
    ),

  invalidForm: (field: string, problem: string) => new TemplateError("invalid-form", `The field '${field}' ${problem}`),

  unknownField: (name: string, known: Iterable<string>) =>
    new TemplateError("invalid-form", `The form's schema has no field '${name}'.${suggest(name, known)}`),

  serverImport: (chain: readonly string[]) =>
    new TemplateError(
      "invalid-file",
      `${chain[0]} runs in the browser, but imports '${chain.at(-1)}', which works only on a server: ${chain.join(" > ")}. Move that code to the server and pass its result as a prop, or use 'import type'.`,
    ),

  invalidValue: (reason: string) => new TemplateError("invalid-value", reason),

  typeMismatch: (reason: string) => new TemplateError("type-mismatch", reason),

  invalidFile: (place: string, problem: string) => new TemplateError("invalid-file", `${place}: ${problem}`),

  missingVariable: (path: string, missingPart: string, known: Iterable<string>) => {
    const nearest = nearestName(missingPart, known);
    const advice =
      nearest === undefined ? "Pass it to the template, or test it with {% if %}." : `Did you mean '${nearest}'?`;
    return new TemplateError("missing-variable", `The variable '${path}' is missing. ${advice}`);
  },

  noReverseMatch: (reason: string) => new TemplateError("no-reverse-match", reason),

  noProvider: (key: string, known: Iterable<string>) =>
    new TemplateError(
      "no-provider",
      `Nothing provides '${key}' here.${suggest(key, known)} Wrap the component in {% provide "${key}" %} or <Provide name="${key}">, or give inject a fallback.`,
    ),

  slotOutsideComponent: (slot: string) =>
    new TemplateSyntaxError(
      "slot",
      `The slot '${slot}' is outside any component. Move it into a component's template or render function.`,
    ),

  slotRequired: (slot: string, component: string, filled: Iterable<string>) => {
    const nearest = nearestName(slot, filled);
    const advice =
      nearest === undefined ? "Fill it where the component is used." : `Is the fill '${nearest}' meant for it?`;
    return new TemplateSyntaxError("slot", `The required slot '${slot}' of '${component}' has no fill. ${advice}`);
  },

  slotFilledTwice: (slot: string, component: string) =>
    new TemplateSyntaxError("slot", `The slot '${slot}' of '${component}' is filled twice. Keep one of the fills.`),

  twoDefaultSlots: (first: string, second: string, component: string) =>
    new TemplateSyntaxError(
      "slot",
      `Both '${first}' and '${second}' are the default slot of '${component}'. Mark only one.`,
    ),

  noDefaultSlot: (component: string, known: Iterable<string>) =>
    new TemplateSyntaxError(
      "slot",
      `'${component}' has no default slot, so this body is never shown. Put it in a {% fill %}, or give the component a default slot.${suggest("default", known)}`,
    ),

  contentBesideFill: (component: string) =>
    new TemplateSyntaxError(
      "slot",
      `The body of '${component}' has content beside its fills. Move it into {% fill "default" %}.`,
    ),

  needsAsync: (what: string, method: string) =>
    new TemplateError(
      "needs-async",
      `${what} returned a promise, which a sync render cannot wait for. Call ${method} instead.`,
    ),

  textCannotWait: (what: string) =>
    new TemplateError(
      "needs-async",
      `${what} returned a promise where its text is needed at once. Call self.renderToStringAsync, or in a template put {% filter name %} around the value in place of |name.`,
    ),

  unawaitedPromise: () =>
    new TemplateError(
      "needs-async",
      "This value is a promise, and nothing can wait for it here. Use an async render, or await it before rendering.",
    ),

  mistake: (reason: string) => new TemplateError("mistake", reason),

  outsideRender: (what: string) =>
    new TemplateError(
      "outside-render",
      `${what} works only inside engine.render(), renderTemplate(), renderString() or their async twins.`,
    ),

  limit: (name: string, value: number, what: string) =>
    new TemplateError("limit", `${what} is over the limit of ${value}. If that is intended, raise limits.${name}.`),

  stackOverflow: (cause: unknown) =>
    new TemplateError(
      "limit",
      "The render ran out of stack. Look for a cycle in the components or the data, or lower limits.depth.",
      { cause },
    ),

  anotherCopy: (what: string) =>
    new TemplateError("invalid-value", `${what} comes from another copy of djsx than the engine. ${ONE_COPY}`),

  twoCopies: (what: string, theirs: Copy, own: Copy) => {
    const differ = (["djsx", "preact"] as const).filter((name) => theirs[name] && theirs[name] !== own[name]);
    // In one file, the copies have no places of their own.
    if (differ.length === 0)
      return new TemplateError(
        "invalid-value",
        `${what} comes from another copy of djsx than the engine. If a bundle holds both, build with djsx/vite or djsx/esbuild, or leave packages out of it. ${ONE_COPY}`,
      );
    const names = differ.map((name) => (name === "preact" ? "Preact" : name)).join(" and of ");
    const places = (copy: Copy): string => differ.map((name) => copy[name]).join(" and ");
    return new TemplateError(
      "invalid-value",
      `${what} comes from another copy of ${names} than the engine: it uses ${places(theirs)}, and the engine uses ${places(own)}. ${ONE_COPY}`,
    );
  },

  invalidNodeType: (type: unknown) =>
    new TemplateError(
      "invalid-value",
      `A node's type must be a tag's name or a component, not ${type === null ? "null" : typeof type}. Check the import of what stands in <… />.`,
    ),

  unknownSlot: (slot: string, component: string, known: Iterable<string>) =>
    new TemplateSyntaxError("slot", `No slot '${slot}' in '${component}'.${suggest(slot, known)}`),

  misplacedHook: (cause: unknown) =>
    new TemplateError(
      "render-failed",
      "A Preact hook was called where Preact is not rendering. Call it in render, before any await, or use self.inject, self.locale, self.urls or self.locals.",
      { cause },
    ),

  renderFailed: (cause: unknown) => new TemplateError("render-failed", describe(cause), { cause }),
};
