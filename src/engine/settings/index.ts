export {
  CORE_RULES,
  type ContextProcessor,
  type CoreOptions,
  type CottonOptions,
  normaliseLanguage,
  RENDER_RULES,
  type RenderOptions,
  resolveSettings,
  SERVER_VARIABLES,
  type Settings,
} from "./settings.js";
