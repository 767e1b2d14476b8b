export { type Asset, assetName, hashOf, stemOf } from "./asset-table.js";
export { DependencyCollection, type InsertOptions } from "./collection.js";
export type { Dependencies, DependenciesEvent } from "./dependency-hooks.js";
export { refusalOf } from "./file-policy.js";
export { glob, isGlob } from "./glob.js";
export { languageOf } from "./public-files.js";
export { rewriteCssUrls, rewriteReferences } from "./references.js";
export { ASSET_RULES, type AssetSettings } from "./settings.js";
export { type AssetStore, createAssetStore, LoadedAssets } from "./store.js";
