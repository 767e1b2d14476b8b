import { Badge } from "../src/index.js";

export const Translated = () => <Badge />;

export const Labelled = () => <Badge label="Sale" />;
