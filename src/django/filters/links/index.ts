export { urlize, urlizetrunc } from "./urlize.js";
