import { createEngine } from "djsx";
import { folderWith } from "../engine/folders.js";

const GERMAN = String.raw`
msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\nPlural-Forms: nplurals=2; plural=(n != 1);\n"

msgid "Save"
msgstr "Sichern & <los>"

msgid "Close"
msgstr "Zu"

msgid "Hello, %(name)s"
msgstr "Hallo, %(name)s"

msgid "Bye, %(name)s"
msgstr "Tschüss, %(nmae)s"

msgid "100%% tea"
msgstr "100 %% Tee"

msgid "5% off"
msgstr "5 % Rabatt"

msgctxt "month"
msgid "May"
msgstr "Mai"

msgctxt "cart"
msgid "%(count)d item"
msgid_plural "%(count)d items"
msgstr[0] "%(count)d Posten"
msgstr[1] "%(count)d Pöstchen"
`;

const POLISH = String.raw`
msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\nPlural-Forms: nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\n"

msgid "Close"
msgstr "Zamknij"

msgid "%(count)s file"
msgid_plural "%(count)s files"
msgstr[0] "%(count)s plik"
msgstr[1] "%(count)s pliki"
msgstr[2] "%(count)s plików"
`;

export const DE = { language: "de" };

export function translatedEngine(settings = {}, components = {}) {
  const localeDirs = [folderWith({ "de/LC_MESSAGES/django.po": GERMAN, "pl/LC_MESSAGES/django.po": POLISH })];
  const engine = createEngine({ localeDirs, ...settings });
  for (const [name, component] of Object.entries(components)) engine.register(name, component);
  return engine;
}
