import Counter from "./counter.island.js";

export const when = "(min-width: 1500px)";

export default (props) => <Counter {...props} />;
