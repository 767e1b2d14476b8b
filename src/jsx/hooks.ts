import {
  inMakersUnit,
  type Locale,
  type RequestContext,
  requestContextAt,
  type UrlBuilder,
  useFrame,
} from "../tree/index.js";

/**
 * A Preact hook for the translations and formats that a template would have in this place.
 *
 * @example
 * const Greeting = () => <p>{useLocale().gettext("Hello, %(name)s", { name: "Ada" })}</p>;
 */
export function useLocale(): Locale {
  const frame = inMakersUnit(useFrame("useLocale"));
  return frame.render.services.localeAt(frame);
}

/**
 * A Preact hook for what `{% url %}`, `{% static %}` and `{% querystring %}` give.
 *
 * @example
 * const Logo = () => <img src={useUrls().staticUrl("logo.svg")} alt="" />;
 */
export function useUrls(): UrlBuilder {
  const frame = inMakersUnit(useFrame("useUrls"));
  return frame.render.services.urlsAt(frame);
}

/**
 * A Preact hook for the render's `request` and `locals`, and the variables of the context processors.
 *
 * @example
 * const Address = () => <p>{useRequest().request?.url}</p>;
 */
export function useRequest(): RequestContext {
  return requestContextAt(useFrame("useRequest"));
}
