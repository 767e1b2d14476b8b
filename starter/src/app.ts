import { Hono } from "hono";
import { csrf } from "hono/csrf";
import { languageDetector } from "hono/language";
import { NONCE, secureHeaders } from "hono/secure-headers";
import { languages } from "../djsx.config.js";
import { html } from "./html.js";
import { people } from "./people/routes.js";

const app = new Hono();

app.use(
  secureHeaders({
    referrerPolicy: "same-origin",
    strictTransportSecurity: false, // Turn this on once the site and all its subdomains have HTTPS.
    contentSecurityPolicy: {
      defaultSrc: ["'self'"],
      scriptSrc: ["'self'", NONCE],
      styleSrc: ["'self'", NONCE],
      imgSrc: ["'self'", "data:"],
      baseUri: ["'none'"],
      formAction: ["'self'"],
    },
  }),
);
// Refuses a form that another site sent. Browsers say where a request comes from, so forms need no token.
app.use(csrf());
// Takes the language from ?lang=, or else from its cookie or the browser's settings.
app.use(
  languageDetector({
    supportedLanguages: languages,
    fallbackLanguage: "en",
    cookieOptions: { sameSite: "Lax", secure: false },
  }),
);
app.use(html.middleware);

app.route("/", people);

app.notFound((c) => html.renderTemplate(c, "error.html", { isMissing: true }, { status: 404 }));
app.onError((error, c) => {
  if ("getResponse" in error) return error.getResponse();
  console.error(error);
  return html.renderTemplate(c, "error.html", { isMissing: false }, { status: 500 });
});

export default app;
