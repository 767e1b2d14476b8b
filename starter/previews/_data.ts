// Each export is a variable of the template examples.
import { paginate } from "djsx/forms";
import { PersonForm } from "../src/people/person.js";
import { SAMPLES } from "../src/people/samples.js";

const people = SAMPLES.map((details, index) => ({ ...details, id: index + 1 }));

export const person = people[0];
export const page = paginate(people, { page: 2, perPage: 4 });
export const emptyPage = paginate([], { perPage: 4 });
export const form = PersonForm.blank({ initial: person });
export const refusedForm = await PersonForm.bind({ name: "Ada Lovelace", email: "ada@" });
