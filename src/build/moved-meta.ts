const FOLDER = "/djsx-out/_/_/_/_";

/** For a bundle that has no `import.meta` of its own: CommonJS, or a worker. The settings that name folders need one. */
export const STAND_IN_META: Readonly<Record<string, string>> = {
  "import.meta.url": JSON.stringify(`file://${FOLDER}/bundle.js`),
  "import.meta.filename": JSON.stringify(`${FOLDER}/bundle.js`),
  "import.meta.dirname": JSON.stringify(FOLDER),
};
