import { Library } from "../library/index.js";
import { querystring } from "../urls/index.js";
import { cspNonceAttr } from "./csp-nonce-attr.js";
import { csrfToken } from "./csrf-token.js";
import { filter } from "./filter.js";
import { firstof } from "./firstof.js";
import { lorem } from "./lorem.js";
import { regroup } from "./regroup.js";
import { spaceless } from "./spaceless.js";
import { templatetag } from "./templatetag.js";
import { widthratio } from "./widthratio.js";

/** The built-in tags that need no setting. `debug` comes from `createDebugTag`. */
export const outputTags: Library = new Library()
  .tag("csp_nonce_attr", cspNonceAttr)
  .tag("csrf_token", csrfToken)
  .inlineTag("filter", filter)
  .tag("firstof", firstof)
  .tag("lorem", lorem)
  .tag("querystring", querystring)
  .tag("regroup", regroup)
  .tag("spaceless", spaceless)
  .tag("templatetag", templatetag)
  .tag("widthratio", widthratio);
