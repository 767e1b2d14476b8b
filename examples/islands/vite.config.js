import djsx from "djsx/vite";

// Headless UI imports "react", which package.json installs as @preact/compat.
export default { plugins: [djsx({ app: "./app.ts" })] };
