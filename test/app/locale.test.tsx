import {
  composeAttributes,
  createEngine,
  decimal,
  defineComponent,
  defineKit,
  gettextLazy,
  Head,
  Library,
  Portal,
  PortalTarget,
  plainDate,
  safe,
  useLocale,
  useUrls,
} from "djsx";
import { connectNunjucks } from "djsx/nunjucks";
import nunjucks from "nunjucks";
import { Component } from "preact";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { folderWith } from "../engine/folders.js";
import { writeFiles } from "../support/project.js";
import { DE, translatedEngine } from "./support.js";

const MOMENT = new Date("2024-03-05T23:30:00Z");

describe("the locale in code", () => {
  test("has the templates' catalogues, contexts and plural rules", () => {
    const engine = translatedEngine();
    const { gettext, pgettext, npgettext, language } = engine.locale("de_DE");
    expect([language, gettext("Close"), gettext("Unknown"), gettext("")]).toEqual(["de-de", "Zu", "Unknown", ""]);
    expect([pgettext("month", "May"), gettext("May")]).toEqual(["Mai", "May"]);
    expect(npgettext("cart", "%(count)d item", "%(count)d items", 2n)).toBe("2 Pöstchen");
    const files = (code, count) => engine.locale(code).ngettext("%(count)s file", "%(count)s files", count);
    expect([1, 3, 5, 22].map((count) => files("pl", count))).toEqual(["1 plik", "3 pliki", "5 plików", "22 pliki"]);
    expect([files(undefined, 1), files(undefined, 0), files("de", 1.5)]).toEqual(["1 file", "0 files", "1,5 files"]);
  });

  test("finds a percent sign as code or a template writes it", () => {
    const { gettext } = translatedEngine().locale("de");
    expect(["100% tea", "100%% tea", "5% off", "9% new"].map((text) => gettext(text))).toEqual([
      "100 % Tee",
      "100 % Tee",
      "5 % Rabatt",
      "9% new",
    ]);
    expect(gettext("%(a)s% of %(b)s%%", { a: "%(b)s $&", b: 1 })).toBe("%(b)s $&% of 1%");
  });

  test("keeps values as text", () => {
    const Hello = ({ name }) => <p>{useLocale().gettext("Hello, %(name)s", { name })}</p>;
    const engine = translatedEngine();
    for (const name of ["<b>", safe("<b>")])
      expect(engine.render(<Hello name={name} />, DE)).toBe("<p>Hallo, &lt;b></p>");
    expect(engine.locale("de").gettext("Hello, %(name)s", { name: gettextLazy("Close") })).toBe("Hallo, Zu");
  });

  test("shows the original for a translator's slip, and fails for the programmer's", () => {
    const locale = translatedEngine().locale("de");
    expect(locale.gettext("Bye, %(name)s", { name: "Ada" })).toBe("Bye, Ada");
    expect(() => locale.gettext("Hello, %(name)s", { nmae: "Ada" })).toThrow("has no value for %(name)s");
    expect(() => locale.gettext("%(toString)s", {})).toThrow("has no value for %(toString)s");
    expect(() => locale.gettext(undefined)).toThrow("gettext takes its texts as strings, not None");
    expect(() => locale.ngettext("a", "b", "2")).toThrow("must be a number, but it is '2'");
    expect(() => locale.date("soon")).toThrow("date() takes a date");
    expect(() => locale.number("many")).toThrow("number() takes a number");
    expect(() => translatedEngine().locale("../de")).toThrow("language code");
  });

  test.each(["en", "de", "fr", "ja"])("formats as a template does in %s", (language) => {
    const engine = translatedEngine();
    const { date, number } = engine.locale(language, "Asia/Tokyo");
    const data = { at: MOMENT, day: plainDate("2024-03-05"), n: 1234.505, d: decimal("1.50") };
    const source = `{{ at|date }}|{{ at|date:"j F H:i" }}|{{ day|date }}|{{ n }}|{{ n|floatformat:2 }}|{{ n|floatformat:"0g" }}|{{ d }}||`;
    const own = [date(MOMENT), date(MOMENT, "j F H:i"), date(data.day), number(data.n), number(data.n, 2)];
    expect([...own, number(data.n, "0g"), number(data.d), date(null), number(null)].join("|")).toBe(
      engine.renderString(source, data, { language, timeZone: "Asia/Tokyo" }),
    );
  });

  test("follows the tags around it, also from the cache and after a wait", async () => {
    let renders = 0;
    const show = ({ gettext, date }) => `[${gettext("Close")} ${date(MOMENT, "H")}]`;
    const Inner = () => show(useLocale());
    const engine = translatedEngine(
      {},
      {
        cached: defineComponent({ cache: { enabled: true }, render: () => renders++ >= 0 && <Inner /> }),
        late: defineComponent({
          template: "{{ text }}",
          getTemplateData: async (_, self) => ({ text: await Promise.resolve().then(() => show(self.locale)) }),
        }),
      },
    );
    const both = `{% component "cached" / %}{% component "late" / %}`;
    const source = `{% load i18n tz %}${both}{% language "pl" %}${both}{% timezone "Asia/Tokyo" %}${both}{% endtimezone %}{% endlanguage %}`;
    for (const _ of [1, 2])
      expect(await engine.renderStringAsync(source, {}, DE)).toBe(
        "[Zu 23][Zu 23][Zamknij 23][Zamknij 23][Zamknij 08][Zamknij 08]",
      );
    expect(renders).toBe(3);
  });
});

describe("a lazy text", () => {
  const [SAVE, CLOSE] = [gettextLazy("Save"), gettextLazy("Close")];

  test("is a child and an attribute in TSX", async () => {
    const engine = translatedEngine();
    class Old extends Component {
      render() {
        return <i title={CLOSE}>{CLOSE}</i>;
      }
    }
    const Joined = () => <b {...composeAttributes({ title: CLOSE })}>{`${CLOSE}!`}</b>;
    const page = [<p title={SAVE}>{SAVE}</p>, <textarea value={CLOSE} />, <Old />, <Joined />, Promise.resolve(CLOSE)];
    expect(await engine.renderAsync(page, DE)).toBe(
      '<p title="Sichern &amp; &lt;los>">Sichern &amp; &lt;los></p><textarea>Zu</textarea><i title="Zu">Zu</i><b title="Zu">Zu!</b>Zu',
    );
    expect(engine.render(<p title={SAVE}>{SAVE}</p>)).toBe('<p title="Save">Save</p>');
    expect(`${CLOSE}`).toBe("Close");
    expect(engine.render(<p style={{ "--hint": CLOSE }} data-all={[CLOSE, CLOSE]} />, DE)).toBe(
      '<p style="--hint:Zu;" data-all="Zu,Zu"></p>',
    );
  });

  test.each([
    ["{{ save }}", "Sichern &amp; &lt;los&gt;"],
    ["{{ close|upper }} {{ close|length }} {{ close|add:close }} {{ none|default:close }}", "ZU 2 ZuZu Zu"],
    ['{{ list|join:"," }} {{ list.0 }} {{ list|first|lower }} {{ later }} {{ later|upper }}', "Zu,Zu Zu zu Zu ZU"],
    ['{% if close == "Zu" and "Z" in close and "Zu" in list and later != "Close" %}y{% endif %}', "y"],
    ["{{ close.message }}{{ close.value }}", ""],
    ['{% for row in rows|dictsort:"label" %}{{ row.label|first }}{% endfor %}', "SZ"],
    ["{{ list|json_script }}", '<script type="application/json">["Zu", "Zu"]</script>'],
    [
      "{% translate close %} {% blocktranslate with name=close %}Hello, {{ name }}{% endblocktranslate %}",
      "Zu Hallo, Zu",
    ],
    ['{% with a=close %}{% language "pl" %}{{ a }}{% endlanguage %} {{ a }}{% endwith %}', "Zamknij Zu"],
    ["{% html_attrs attrs title=close %}", 'alt="Zu" title="Zu"'],
    ["{% html_attrs class=close %} {% for letter in close %}{{ letter }},{% endfor %}", 'class="Zu" Z,u,'],
    ["{% kind close %} {{ close|kind }} {% firstof none close %}", "string string Zu"],
    ['<c-tip :title="close" />', '<i title="Zu">Zu</i>'],
    ['{% component "echo" text=(close + "!") / %}', "Zu!"],
  ])("is text in %s", async (source, html) => {
    const library = new Library()
      .simpleTag("kind", ({ args }) => typeof args[0])
      .filter("kind", (value) => typeof value);
    const templates = { "cotton/tip.html": "<i {{ attrs }}>{{ title }}</i>" };
    const engine = translatedEngine({ builtins: [library], cotton: true, templates }, { echo: ({ text }) => text });
    const data = {
      save: SAVE,
      rows: [{ label: CLOSE }, { label: SAVE }],
      close: CLOSE,
      list: [CLOSE, CLOSE],
      attrs: { alt: CLOSE },
      later: Promise.resolve(CLOSE),
    };
    expect(await engine.renderStringAsync(`{% load i18n %}${source}`, data, DE)).toBe(html);
  });

  test("is text in the head, in a portal and in Nunjucks", () => {
    const engine = translatedEngine();
    const page = (
      <html lang="de">
        <head />
        <body>
          <PortalTarget name="end" />
          <Head>
            <title>{CLOSE}</title>
            <meta name="description" content={CLOSE} />
          </Head>
          <Portal to="end">{CLOSE}</Portal>
        </body>
      </html>
    );
    expect(engine.render(page, DE)).toMatch(
      /<head><title>Zu<\/title><meta name="description" content="Zu"\/?><\/head><body>Zu</,
    );
    const german = translatedEngine(DE);
    const environment = new nunjucks.Environment();
    connectNunjucks(german, environment);
    expect(
      environment.renderString('<i title="{{ a }}">{{ a }} {{ a | upper }} {{ b | join }}</i>', {
        a: CLOSE,
        b: [CLOSE],
      }),
    ).toBe('<i title="Zu">Zu ZU Zu</i>');
  });

  test("has no methods of a string", () => {
    expect(() => translatedEngine().renderString("{{ a.upper }}", { a: CLOSE })).toThrow(
      "has no '.upper'. Use a filter",
    );
  });

  test("is a prop that a schema takes as a string, that the cache keeps by language, and that a script gets", () => {
    let renders = 0;
    const Menu = defineComponent({
      props: z.object({ title: z.string(), items: z.array(z.object({ label: z.string() })) }),
      cache: { enabled: true },
      js: "$onComponent(() => {})",
      getJsData: () => ({ hint: CLOSE }),
      render: ({ title, items }) => renders++ >= 0 && <p>{title.toUpperCase() + items[0].label}</p>,
    });
    const engine = translatedEngine();
    const page = (language) =>
      engine.render(
        <body>
          <Menu title={CLOSE} items={[{ label: CLOSE }]} />
        </body>,
        { language },
      );
    for (const _ of [1, 2]) {
      expect(page("de")).toMatch(/>ZUZu<.*"hint":"Zu"/s);
      expect(page("pl")).toMatch(/>ZAMKNIJZamknij<.*"hint":"Zamknij"/s);
    }
    expect(renders).toBe(2);
    expect(() => engine.render(<Menu title={CLOSE} items={3} />)).toThrow(/^[^\n]*\n?[^\n]*'items'/);
  });
});

test("a kit's TSX gets the answers of its templates, and its lazy texts are translated anywhere", () => {
  const OPEN = gettextLazy("Open");
  const folder = folderWith({
    "locale/de/LC_MESSAGES/django.po": 'msgid "Open"\nmsgstr "Auf"\n\nmsgid "Close"\nmsgstr "Loses"\n',
    "components/logo.svg": "<svg/>",
  });
  const show = ({ gettext }, { staticUrl, url }) =>
    `${gettext("Open")} ${gettext("Close")} ${staticUrl("logo.svg")} ${url("home")}`;
  const components = {
    template: defineComponent({
      template: '{% load i18n static %}{% trans "Open" %} {% trans "Close" %} {% static "logo.svg" %} {% url "home" %}',
    }),
    plain: () => show(useLocale(), useUrls()),
    defined: defineComponent({ cache: { enabled: true }, render: (_, self) => show(self.locale, self.urls) }),
    box: defineComponent({ render: ({ children }) => children }),
  };
  const acme = defineKit({ components, localeDirs: [`${folder}/locale`], componentDirs: [`${folder}/components`] });
  const engine = translatedEngine({ kits: { acme }, urls: { home: "" } });
  const html = engine.renderString('{% component "acme/template" / %}', {}, DE);
  expect(html).toMatch(/^Auf Zu \/djsx\/\S*logo\S*\.svg \/$/);
  for (const Own of [components.plain, components.defined]) expect(engine.render(<Own />, DE)).toBe(html);
  const OfApp = () => show(useLocale(), useUrls());
  expect(
    engine.render(
      <components.box>
        <OfApp />
      </components.box>,
      DE,
    ),
  ).toBe("Open Zu /static/logo.svg /");
  expect(engine.renderString("{{ label }}", { label: OPEN }, DE)).toBe("Auf");
});

test("in development, a catalogue that is new or edited shows on the next render", () => {
  const folder = folderWith({});
  const engine = createEngine({ localeDirs: [`${folder}/locale`], development: true });
  const texts = () => engine.render(gettextLazy("Close"), DE) + engine.locale("de").gettext("Close");
  expect(texts()).toBe("CloseClose");
  for (const text of ["Zu", "Aus"]) {
    writeFiles(folder, { "locale/de/LC_MESSAGES/django.po": `msgid "Close"\nmsgstr "${text}"\n` });
    expect(texts()).toBe(text + text);
  }
});
