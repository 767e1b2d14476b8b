export { boundaryOf, type Gap, nodeOf, type Producer, runWriter, writerIn } from "./gap.js";
export { PLACE_KEY, Place, type PreactContext, type PreactInstance, placeOf, providePlace, usePlace } from "./place.js";
export { renderComponent } from "./preact-component.js";
export { Later, renderNodes } from "./preact-render.js";
