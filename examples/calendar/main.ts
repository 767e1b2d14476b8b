import { createEngine } from "djsx";
import { Calendar } from "./calendar/calendar.js";

const engine = createEngine({ dirs: [new URL(".", import.meta.url)] });
engine.register("calendar", Calendar);

console.log(engine.renderTemplate("page.html", { launch: new Date("2030-06-01T12:00Z") }));
