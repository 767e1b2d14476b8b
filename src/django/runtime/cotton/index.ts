export { AttributeMap, AttributeText } from "./attribute-map.js";
export { CottonComponents, type CottonFiles } from "./components.js";
export { areVariables, fileComponent, type WrittenAttributes } from "./file-component.js";
export { gather, take, takeBranches, variableName, wordOr, writtenIn } from "./gather.js";
export { portalName, push, writeDestination } from "./portal.js";
export { runWithDefaults } from "./vars.js";
