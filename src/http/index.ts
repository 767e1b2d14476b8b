export { errorPageFor } from "./error-page.js";
export { toWebRequest, urlFor } from "./node-request.js";
export { sendWebResponse } from "./node-response.js";
