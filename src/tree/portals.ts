// Content that is written in one place and shown in another: in a portal's target, or in the head.
import { anchorFor, createDestination, createHeadPush } from "../deps/index.js";
import type { Frame, Scope } from "./context/index.js";
import { errors } from "./errors/index.js";
import type { Output, Writer } from "./output/index.js";
import { writeAside } from "./stream/index.js";

/** Keeps a place for the portals to `name`. */
export function writePortalTarget(name: string, out: Output): void {
  const target = { ...createDestination(name), isTarget: true };
  out.deps.add(target);
  out.html += target.comment;
}

/** Sends captured HTML to the target `to`. */
export function writePortal(to: string, html: string, frame: Frame, out: Output): void {
  const { owner, boundary } = frame;
  const anchor = anchorFor(boundary.nextPrefix(), to, html);
  // A recording cannot renew the id of an instance outside it.
  const hasScript = owner?.prepared.assets?.scriptId !== undefined && owner.frame.boundary === boundary;
  out.deps.add({ kind: "push", to, html, block: undefined, anchor, owner: hasScript ? owner.self.id : undefined });
  out.html += `<${anchor}/>`;
}

const EXCERPT_LENGTH = 40;

/** Sends content to the page's head. */
export function writeHead(content: Writer, scope: Scope, frame: Frame, out: Output): void {
  const push: Writer = (_scope, _frame, aside) => {
    const inside = frame.withEnvironment({ isInSvg: false }).withScopeLabel(undefined);
    aside.after(aside.branch().capture(content, scope, inside), "The head", frame, (html, later) => {
      const made = createHeadPush(html);
      if (typeof made === "string")
        throw errors.invalidValue(
          `The head cannot hold '${made.slice(0, EXCERPT_LENGTH)}'. Give it whole title, meta, link, script, style, base, noscript or template elements.`,
        );
      later.deps.add(made);
    });
  };
  writeAside(push, scope, frame, out);
}
