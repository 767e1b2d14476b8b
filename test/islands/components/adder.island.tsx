import { Component } from "preact";
import { total } from "./_store.js";

export default class Adder extends Component {
  render() {
    return <input type="button" value="add" onClick={() => total.value++} />;
  }
}
