import { decodeHTMLAttribute } from "entities/decode";

export const decodeHtml: (html: string, place: "attribute") => string = (html) => decodeHTMLAttribute(html);
