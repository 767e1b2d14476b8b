import type { Frame, RenderState, Scope } from "../context/index.js";
import type { TemplateGlobals } from "../template-types.js";

type Values = Readonly<Record<string, unknown>>;

/** The server's own values for a request, such as the user. A project adds them with `declare module "djsx"`. */
// biome-ignore lint/suspicious/noEmptyInterface: projects add to it
export interface Locals {}

type Declared<Members> = [keyof Members] extends [never] ? Values : Readonly<Members>;

export type DeclaredLocals = Declared<Locals>;
export type DeclaredGlobals = Declared<TemplateGlobals>;

/** What `useRequest` gives. */
export interface RequestContext {
  /** The `request` option of the render. */
  readonly request: Request | undefined;
  /** The `locals` option of the render, which adapters fill from their framework. */
  readonly locals: DeclaredLocals;
  /** The variables that the context processors gave. */
  readonly globals: DeclaredGlobals;
}

type Source = "locals" | "globals";

/** A context processor's getter runs only if its variable is read. */
function globalsIn(scope: Scope): Values {
  const globals = {};
  for (const name of scope.layers().reverse().flatMap(Object.keys))
    Object.defineProperty(globals, name, { get: () => scope.get(name), enumerable: true, configurable: true });
  return globals;
}

function valuesOf(source: Source, render: RenderState): Values {
  return source === "locals" ? (render.page.locals as Values) : globalsIn(render.globals);
}

/** The path of a read that no key can stand for. */
const UNNAMED = "*";

/** For a read of the request itself, or of all its values. It bypasses the cache, even where a component has its own key. */
function bypassCache({ boundary }: Frame): void {
  boundary.markPrivate();
  boundary.noteRead(UNNAMED);
}

/** A value such as `locals.user`. The cached components around `frame` learn that they depend on it. */
export function readRequestValue(path: string, { boundary, render }: Frame): unknown {
  boundary.noteRead(path);
  if (path === UNNAMED) return Symbol("not data");
  const dot = path.indexOf(".");
  return valuesOf(path.slice(0, dot) as Source, render)[path.slice(dot + 1)];
}

/** In a cached component, only the values that are read go into the key. Anything but a read by name bypasses the cache. */
function watched(source: Source, frame: Frame): Values {
  const { boundary, render } = frame;
  const values = valuesOf(source, render);
  if (!boundary.isRecorded) return values;
  const bypassing = <T>(result: T): T => {
    bypassCache(frame);
    return result;
  };
  return new Proxy(values, {
    get(_, name) {
      if (typeof name !== "string") return bypassing(Reflect.get(values, name));
      const value = readRequestValue(`${source}.${name}`, frame);
      // A class's method may use private fields, which a proxy lacks.
      return typeof value === "function" && !Object.hasOwn(values, name) ? value.bind(values) : value;
    },
    has: (_, name) => bypassing(name in values),
    ownKeys: () => bypassing(Reflect.ownKeys(values)),
    getOwnPropertyDescriptor: (_, name) => bypassing(Reflect.getOwnPropertyDescriptor(values, name)),
  });
}

/** Getters, so that a component depends only on what it takes. */
export function requestContextAt(frame: Frame): RequestContext {
  return {
    get request() {
      bypassCache(frame);
      return frame.request;
    },
    get locals() {
      return watched("locals", frame) as DeclaredLocals;
    },
    get globals() {
      return watched("globals", frame) as DeclaredGlobals;
    },
  };
}
