import { defineComponent } from "djsx";
import { currentRevision, searchPeople } from "../../directory.js";
import { PersonRow } from "../person-row/person-row.js";

/** Live search: the search box asks this view for the list again. */
export const PeopleList = defineComponent({
  name: "people_list",
  cssFile: "people-list.css",
  cache: { enabled: true, ttl: 60, key: ({ query }) => [query, currentRevision()] },
  view: {
    public: true,
    path: "/people/",
    get: (request, { renderSelf }) => renderSelf({ query: new URL(request.url).searchParams.get("q") ?? "" }),
  },
  render: async ({ query }: { query: string }) => {
    const people = await searchPeople(query);
    if (people.length === 0) return <p class="nobody">Nobody matches “{query}”.</p>;
    return (
      <>
        <p class="count" role="status">
          {people.length} {people.length === 1 ? "person" : "people"}
        </p>
        <ul class="people">
          {people.map((person) => (
            <PersonRow person={person} />
          ))}
        </ul>
      </>
    );
  },
});
