// tsc writes the modules and scripts. This puts the templates, styles, images and translations beside them.
import { cpSync } from "node:fs";

cpSync("src", "dist", { recursive: true, filter: (path) => !/\.tsx?$/.test(path) });
