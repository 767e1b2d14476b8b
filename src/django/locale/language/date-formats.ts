import { declinesMonths } from "./date-words.js";
import { type LanguageIntl, regionalIntl } from "./intl.js";

export const ENGLISH_FORMATS = {
  DATE_FORMAT: "N j, Y",
  TIME_FORMAT: "P",
  DATETIME_FORMAT: "N j, Y, P",
  SHORT_DATE_FORMAT: "m/d/Y",
  SHORT_DATETIME_FORMAT: "m/d/Y P",
  YEAR_MONTH_FORMAT: "F Y",
  MONTH_DAY_FORMAT: "F j",
};

/** The formats that a template can ask for by name, in the letters of the `date` filter. */
export type DateFormats = Readonly<typeof ENGLISH_FORMATS>;

/** Each field has one digit, which shows whether a format pads it. */
const SAMPLE = Date.UTC(2001, 1, 3, 4, 5);
/** Django puts a word, as in "a las", between the date and the time in these; in others only a space. */
const JOINED_BY_A_WORD = new Set(["es", "fi", "pt"]);
/** Django's short dates have no leading zeros in these. */
const UNPADDED = new Set(["fi", "ko", "nl"]);

/** Reads one of Intl's formats back as format letters. */
function letters(
  intl: LanguageIntl,
  options: Intl.DateTimeFormatOptions,
  monthName = declinesMonths(intl) ? "E" : "F",
): string {
  const format = intl.dates(options);
  const hours = format.resolvedOptions().hour12 ? "gh" : "GH";
  const letterOf = ({ type, value }: Intl.DateTimeFormatPart): string => {
    const width = value.startsWith("0") ? 1 : 0;
    if (type === "year") return "Y";
    if (type === "month") return /^\d+$/.test(value) ? "nm".charAt(width) : monthName;
    if (type === "day") return "jd".charAt(width);
    if (type === "hour") return hours.charAt(width);
    if (type === "minute") return "i";
    if (type === "dayPeriod") return "a";
    return value.replace(/[\u00a0\u202f]/g, " ").replace(/[a-z]/gi, "\\$&");
  };
  return format.formatToParts(SAMPLE).map(letterOf).join("");
}

function deriveFormats(intl: LanguageIntl): DateFormats {
  const { language, region } = intl.locale;
  const isEnglish = language === "en";
  const date = isEnglish ? "j M Y" : letters(intl, { dateStyle: "long" });
  const hourCycle = language === "es" ? "h23" : undefined;
  const time = isEnglish && region !== "IE" ? "P" : letters(intl, { timeStyle: "short", hourCycle });
  const width = UNPADDED.has(language) ? "numeric" : "2-digit";
  const shortDate = language === "zh" ? date : letters(intl, { year: "numeric", month: width, day: width });
  return {
    DATE_FORMAT: date,
    TIME_FORMAT: time,
    DATETIME_FORMAT: JOINED_BY_A_WORD.has(language)
      ? letters(intl, { dateStyle: "long", timeStyle: "short", hourCycle })
      : date + (isEnglish ? ", " : language === "ja" ? "" : " ") + time,
    SHORT_DATE_FORMAT: shortDate,
    SHORT_DATETIME_FORMAT: `${shortDate} ${time}`,
    YEAR_MONTH_FORMAT: letters(intl, { year: "numeric", month: "long" }, "F"),
    MONTH_DAY_FORMAT: isEnglish ? "j F" : letters(intl, { month: "long", day: "numeric" }),
  };
}

export function formatsOf(language: string): DateFormats {
  const intl = regionalIntl(language);
  return intl?.once("formats", () => deriveFormats(intl)) ?? ENGLISH_FORMATS;
}
