import { total } from "./_store.js";

export default () => <output>{total}</output>;
