import { parsePluralRule } from "../../engine/index.js";

const ENDS_IN_1 = "n%10==1 && n%100!=11";
const ENDS_IN_2_TO_4 = "n%10>=2 && n%10<=4 && (n%100<12 || n%100>14)";

/** The usual rules of gettext catalogues. */
const RULES = [
  "n != 1",
  "n > 1",
  "0",
  "n%10!=1 || n%100==11",
  `${ENDS_IN_1} ? 0 : ${ENDS_IN_2_TO_4} ? 1 : 2`,
  `n==1 ? 0 : ${ENDS_IN_2_TO_4} ? 1 : 2`,
  "n==1 ? 0 : n>=2 && n<=4 ? 1 : 2",
  "n==1 ? 0 : n==2 ? 1 : 2",
  "n==1 ? 0 : n==0 || (n%100>0 && n%100<20) ? 1 : 2",
  `${ENDS_IN_1} ? 0 : n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2`,
  `n%10==0 || (n%100>=11 && n%100<=19) ? 0 : ${ENDS_IN_1} ? 1 : 2`,
  "n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3",
  "n==1 ? 0 : n==2 ? 1 : n>2 && n<7 ? 2 : n>6 && n<11 ? 3 : 4",
  "n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n==3 ? 3 : n==6 ? 4 : 5",
  "n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5",
];
const CATEGORIES = ["zero", "one", "two", "few", "many", "other"];
const COUNTS = Array.from({ length: 200 }, (_, count) => count);

/** The `Plural-Forms` that agree with `Intl` for a language. For a rare language they are English's, with a warning. */
export function pluralFormsOf(locale: string): string {
  const [language] = Intl.PluralRules.supportedLocalesOf(
    /^[a-z]{2,3}(?:-[a-z]{2})?\b/i.exec(locale.replace("_", "-"))?.[0] ?? [],
  );
  const rules = language === undefined ? undefined : new Intl.PluralRules(language);
  const categories = COUNTS.map((count) => rules?.select(count) as string);
  const forms = CATEGORIES.filter((each) => categories.includes(each));
  const fitting = RULES.map((rule) => `nplurals=${forms.length}; plural=(${rule});`).find((header) => {
    const formOf = parsePluralRule(header, locale);
    return forms.length > 0 && COUNTS.every((count) => forms[formOf(count)] === categories[count]);
  });
  if (fitting === undefined)
    console.warn(`The plural rule of '${locale}' is not known. Check its Plural-Forms header.`);
  return fitting ?? "nplurals=2; plural=(n != 1);";
}
