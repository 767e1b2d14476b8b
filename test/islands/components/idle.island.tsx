import Counter from "./counter.island.js";

export const when = "idle";

export default (props) => <Counter {...props} />;
