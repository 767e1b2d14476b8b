// A project with types of every kind. A line of a template that ends in `// words` must get an error with those words.
export const PROJECT = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      noEmit: true,
      module: "nodenext",
      target: "es2022",
      jsx: "react-jsx",
      jsxImportSource: "preact",
      skipLibCheck: true,
      noUnusedLocals: true,
      types: [],
    },
  }),
  "globals.d.ts":
    'import "djsx";\ndeclare module "djsx" { interface TemplateGlobals { request: Request; site: { name: string } } }',
  "pages.ts": `
    import type { Decimal } from "djsx";
    export interface User { name: string; age: number; avatar?: string; boss?: User | null; joined: Date; team: { title: string }; load(): Promise<User[]> }
    export type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number };
    export interface Home {
      user: User; users: User[]; later: Promise<User>; byName: Map<string, User>; scores: Record<string, number>;
      shape: Shape; price: Decimal; rows: AsyncIterable<User>; pair: [string, User]; loose: unknown; count: () => number;
    }`,
  "components/table.tsx": `
    import { defineComponent, slot } from "djsx";
    import type { User } from "../pages.js";
    export const Table = defineComponent({
      slots: { row: slot<{ user: User }>() },
      getTemplateData: async ({ users }: { users: User[]; size?: "s" | "l" }) => ({ people: users }),
      templateFile: "table.html",
    });`,
  "components/table.html": `{% for person in people %}{% slot "row" user=person / %}{% endfor %}
{{ users }} // There is no variable 'users'
{% slot "row" user=1 / %} // The slot 'row' needs User as its 'user', and gets number
{% slot "row" / %} // The slot 'row' needs the key 'user'`,
  "components/badge.html": `{# @context { text: string; tone?: "red" | "blue" } #}{{ text }}
{{ txet }} // Did you mean 'text'?`,
  "components/chart.html": `{# @context { sizes?: ("s" | "l")[]; at?: [string, number]; axis?: { side: "x" | "y"; ticks?: number[] } } #}`,
  "templates/collections.html": `{# @context { n: number } #}
{% component "chart" sizes=["s", "l"] at=["a", n] axis={"side": "x", "ticks": [1, n]} / %}<c-chart :sizes="[]" />
{% component "chart" sizes=["s", "m"] / %} // as its 'sizes'
{% component "chart" at=[n, n] / %} // as its 'at'
{% component "chart" axis={"side": 1} / %} // as its 'axis'
{% component "chart" axis={"sied": "x"} / %} // as its 'axis'
{% component "chart" axis={"side": "x", "ticks": ["1"]} / %} // as its 'axis'
{% component "table" users=[[1]] / %} // as its 'users'
<c-chart :sizes="[1]" /> // as its 'sizes'`,
  "templates/cotton/user_card.html": `{# @context { user: import("../../pages.js").User; is_open?: boolean; title: string; tone: string } #}
<c-vars tone="calm" extra />{{ user.name }}{{ title }}{{ tone }}{{ extra }}{{ slot }}
{{ user.nmae }} // 'user' has no 'nmae'`,
  "templates/cotton/link.html": "{# @context { href: string } #}<a {{ attrs }}>",
  "templates/elements.html": `{# @context import("../pages.js").Home #}
<c-user-card :user is-open extra="1"><c-slot name="title">{{ user.name }}</c-slot></c-user-card>
<c-link href="/" id=word {% if user.boss %}:title="user.boss.name"{% endif %} /><c-component is="picture" src="a" />
<c-table :users><c-slot name="row">a</c-slot></c-table>{% cotton badge text="{{ user.name }}" / %}
<c-component :is="user.name" any="thing" />
<c-user-card :user="shape" title="a" /> // as its 'user'
<c-user-card title="a" /> // needs the prop 'user'
<c-user-card :user title="a" is-opne /> // has no prop 'is_opne'
<c-link :href="user.age" /> // needs string as its 'href'
<c-link href="{{ user.nmae }}" /> // has no 'nmae'
<c-link href="/" {% if user.age %}:id="user.nmae"{% endif %} /> // has no 'nmae'
<c-link href="/">{{ usr }}</c-link> // There is no variable 'usr'
<c-picture src="a" alt="b" /> // The component 'picture' has no prop 'alt'
<c-table :users><c-slot name="rwo">a</c-slot></c-table> // Did you mean 'row'?
<c-user-crad /> // Did you mean 'user-card'?`,
  "djsx.config.tsx": `import { createEngine, defineComponent, Library, type TagCall } from "djsx";
    import { z } from "zod";
    import type { Shape, User } from "./pages.js";
    const own = new Library().filter("double", (n: number) => n * 2).filter("boss", (user: User) => user.boss);
    own.simpleTag("top", async ({ args: [count] }: TagCall<[number], { by?: string }>): Promise<User[]> => Array(count));
    own.tag("scoped", (_, parser) => ({ body: parser.body("endscoped"), render: () => "" }));
    const engine = createEngine({ dirs: ["templates"], cotton: true, componentDirs: ["components"], builtins: [own] });
    function Picture({ src }: { src: string }) { return <img src={src} alt="" />; }
    const Circle = defineComponent({
      getTemplateData: ({ shape }: { shape: Extract<Shape, { kind: "circle" }> }) => shape,
      template: "\\t\\"{{ radius }}\\" {{ side }}", // There is no variable 'side'
    });
    engine.register("picture", Picture);
    engine.register("circle", Circle);
    engine.register("titled", defineComponent({ props: z.object({ title: z.string() }), template: \`{{ title.upper }}
      {{ title.uper }} // 'title' has no 'uper'. Did you mean 'upper'?
      {% slot "default" default / %}\` }));
    export default engine;`,
  "templates/base.html": `{# @context { user: { name: string } } #}{% for n in "ab" %}{% block body %}{% endblock %}{% endfor %}`,
  "templates/row.html": `{# @context { person: import("../pages.js").User; site: object } #}{{ person.name }}`,
  "templates/untyped.html": `{{ anything.at.all|date }}{% for x in y %}{% include "row.html" %}{% endfor %}
{% component "picture" src=1 / %} // needs string as its 'src', and gets number`,
  "templates/lacking.html": `{# @context { other: number } #}
{% extends "base.html" %} // The template 'base.html' needs the variable 'user'`,
  "components/counter.island.tsx": `export default ({ start, children }: { start: number; children: unknown }) => <b>{start}</b>;`,
  "templates/islands.html": `{% component "counter" start=1 / %}<c-counter :start="1">x</c-counter>
<c-counter start="1" /> // needs number as its 'start', and gets
{% component "counter" strat=1 / %} // Did you mean 'start'?`,
  "components/pill.tsx": `import { defineComponent } from "djsx";
    export enum Tone { Calm = "calm", Loud = "loud" }
    export const Pill = defineComponent({ render: (_: { size?: "s" | "l"; tone?: Tone; count?: number; level?: 1 | 2 }) => null });
    export const Meter = defineComponent({ render: (_: { value: number }) => null });`,
  "templates/literals.html": `{# @context { big: boolean; plan: "free" | "paid"; size: "s" | "l"; n?: number; tone: import("../components/pill.js").Tone; user: { name: string } } #}{% load i18n %}
<c-pill size="{% if big %}l{% else %}s{% endif %}" tone="calm" /><c-pill size="{{ big|yesno:'l,s' }}" /><c-pill size="{{ size }}" />
{% component "pill" size=big|yesno:"l,s" tone="loud" / %}{% if n == 2 %}<c-pill :level="n" />{% endif %}{% if n > 0 %}<c-meter :value="n" />{% endif %}
{% if plan == "free" %}{% if plan != "paid" %}{% endif %}{% elif tone == "calm" or user.name == "x" or n == 3 or plan == "" or big == 1 %}{% endif %}
{% with a="x" %}{% if a == "y" %}{% endif %}{% endwith %}<c-meter :value="([x * 2 for x in [n]][0] + user.name.count('a'))" />
{% blocktranslate with who=user.name count left=n %}{{ who }}{{ left }}{% plural %}{{ plan }}{% endblocktranslate %}
{# @ts-expect-error #}

{{ nope }}{% include "nope.html" %}
{# @ts-expect-error #} // The next line has no problem
{{ big }}
{% if plan == "free" %}{% elif plan == "payed" %}{% endif %} // 'plan' can never be "payed". Did you mean 'paid'?
{% if "5" != n %}{% endif %} // 'n' can never be
{% if not tone == "clam" %}{% endif %} // Did you mean 'calm'?
<c-pill size="{% if big %}l{% endif %}" /> // as its 'size'
<c-pill size="{{ big|yesno:'l,m' }}" /> // as its 'size'
{% if plan == "free" or plan == "paid" %}{{ plan }}{% endif %}{% if n == 1 or n == 2 %}<c-pill :level="n" />{% endif %}
{% if n != 1 and n != 2 %}{% else %}<c-pill :level="n" />{% endif %}<c-pill size="{{ size|default:'s' }}" />
<c-pill size="{% cycle 's' 'l' %}" /><c-pill size="{% firstof size 's' %}" />{% firstof size "s" as chosen %}<c-pill :size="chosen" />
{% if n == 1 or big %}<c-pill :level="n" />{% endif %} // as its 'level'
{% if n == 1 or n == 3 %}<c-pill :level="n" />{% endif %} // as its 'level'
<c-pill size="{% cycle 's' 'm' %}" /> // as its 'size'
<c-pill size="{{ size|default:'m' }}" /> // as its 'size'
{% blocktranslate %}{{ user.name }}{% endblocktranslate %} // takes only plain names
<c-pill {% if n == 1 %}:level="n"{% else %}size="l" tone="calm"{% endif %} />
<c-pill {% if big %}sise="s"{% endif %} /> // has no prop 'sise'. Did you mean 'size'?
<c-pill {% if big %}size="x"{% endif %} /> // as its 'size'
<c-pill tone="clam" /> // as its 'tone'
<c-meter :value="n" /> // as its 'value'
<c-meter :value="(1 + usr.age)" /> // There is no variable 'usr'
<c-meter :value="(user.nmae.count('a'))" /> // 'user' has no 'nmae'
{% blocktranslate with who=user.name %}{{ woh }}{% endblocktranslate %} // Did you mean 'who'?`,
  "forms.ts": `import { defineForm, type FormOf, type Page } from "djsx/forms";
    import { z } from "zod";
    const Signup = defineForm(z.object({ email: z.email(), data: z.enum(["a"]).optional() }));
    export interface Context { form: FormOf<typeof Signup>; page: Page<{ name: string }> }`,
  "templates/form.html": `{# @context import("../forms.js").Context #}{% load widget_tweaks %}
{{ form }}{{ form.as_p }}{{ form.email.errors.0 }}{{ form.data.label_tag }}{{ form.non_field_errors.as_text }}{{ form.errors.email|join:"" }}
{% for field in form %}{{ field.id_for_label }}{{ field.field.widget.input_type }}{% for error in field.errors %}{{ error }}{% endfor %}{% endfor %}
{% for box in form.data %}{{ box.tag }}{{ box.data.value }}{% endfor %}{% for name, list in form.errors.items %}{{ list.0 }}{% endfor %}{{ form.email.value|date }}
{% with field=form.email|add_class:"a" %}{{ field.errors|length }}{% endwith %}{% if form.is_valid %}{{ form.cleaned_data.email }}{% endif %}{% render_field form.email a="b" %}
{% for row in page %}{{ row.name }}{% endfor %}{% for n in page.paginator.get_elided_page_range %}{{ n }}{% endfor %}{{ page.next_page_number|add:1 }}
{{ form.emial }} // 'form' has no 'emial'. Did you mean 'email'?
{{ form.email.lable }} // Did you mean 'label'?
{% render_field form.emial %} // has no 'emial'
{% for field in form.visible_fields %}{{ field.helpText }}{% endfor %} // Did you mean 'help_text'?
{{ page.0.nmae }} // has no 'nmae'
{{ page.paginator.pages }} // has no 'pages'`,
  "templates/wrong.html": `{# @context import("../pages.js").Hmoe #} // This @context is no type`,
  "templates/home.html": `{# @context import("../pages.js").Home #}{% extends "base.html" %}{% load humanize %}{% block body %}
{{ n.upper }}{{ block.super }}{{ site.name }}{{ request.path }}{{ request.GET.q }}{{ request.headers.accept }}{{ loose.a.b|join:"" }}
{{ user.boss.boss.name }}{{ user.load.0.name }}{{ later.team.title }}{{ byName.ann.age }}{{ scores.ann|floatformat }}{{ count|add:1 }}
{{ user.joined.year }}{{ user.joined|date:"Y" }}{{ users.first.name.split.0 }}{{ users.count }}{{ pair.1.name }}{{ price|floatformat:2|intcomma }}
{% for key, value in byName.items %}{{ key.lower }}{{ value.age }}{{ forloop.parentloop.first }}{% endfor %}{% for s in scores.values %}{{ s|double }}{% endfor %}
{% for row in rows %}{{ row.name }}{% empty %}{% endfor %}{% with first=users|first %}{{ first.name }}{% endwith %}{{ shape.radius }}
{% regroup users by team.title as teams %}{% for team in teams %}{{ team.grouper.upper }}{{ team.list.0.age }}{% endfor %}
{% if user.avatar %}{% component "picture" src=user.avatar / %}{% endif %}{% component "picture" src=user.avatar|default:"x" / %}
{% if shape.kind == "circle" %}{% component "circle" shape=shape / %}{% else %}{{ shape.side }}{% endif %}
{% if not user.avatar or loose %}{% else %}{% component "picture" src=user.avatar / %}{% endif %}
{% top 3 by="age" as best %}{{ best.0.name }}{% if user %}{% now "Y" as year %}{% endif %}{{ year.upper }}{% scoped %}{{ given }}{% endscoped %}
{% component "table" users=user.load size="s" %}{% fill "row" data="d" %}{{ d.user.name }}{{ people.0.name }}{% endfill %}{% endcomponent %}
{% component "badge" text="Hi {{ user.name }}" tone="red" / %}{% component "badge" ...{"text": "a"} / %}{% include "row.html" with person=user %}
{% partialdef line %}{{ u.name }}{% endpartialdef %}{% for u in users %}{% partial line %}{% endfor %}{% partialdef alone %}{{ free }}{% endpartialdef %}
{{ usre }} // There is no variable 'usre'. Did you mean 'user'?
{{ user.nmae }} // 'user' has no 'nmae'. Did you mean 'name'?
{{ later.team.titel }} // 'later.team' has no 'titel'
{{ user.load.0.nmae }} // has no 'nmae'
{{ users.length }} // Use the length filter
{{ user.joined.getTime }} // has no 'getTime'
{{ site.nmae }} // 'site' has no 'nmae'
{% for person in users %}{{ persn }}{% endfor %} // Did you mean 'person'?
{% for key, value in byName.items %}{{ value.aeg }}{% endfor %} // 'value' has no 'aeg'
{% for x in user.age %}{% endfor %} // Cannot loop over 'user.age', a value of type number
{% regroup users by team.titel as teams %} // has no 'titel'
{% if shape.kind == "circle" %}{{ shape.side }}{% endif %} // 'shape' has no 'side'
{% if loose %}{% elif user.agee > 1 %}{% endif %} // has no 'agee'
{{ user.age|date }} // The filter 'date' cannot use a value of type number
{{ user.joined|length }} // The filter 'length' cannot use
{{ user.name|double }} // The filter 'double' cannot use a value of type string
{% with boss=user|boss %}{{ boss.nmae }}{% endwith %} // 'boss' has no 'nmae'
{% top "3" %} // The tag 'top' cannot take these arguments
{{ best.0.nmae }} // has no 'nmae'
{% component "picture" src=user.avatar / %} // needs string as its 'src', and gets string | undefined
{% component "picture" / %} // The component 'picture' needs the prop 'src'
{% component "picture" src="a" alt="b" / %} // The component 'picture' has no prop 'alt'
{% component "circle" shape=shape / %} // as its 'shape'
{% component "table" users=users size="m" / %} // as its 'size'
{% component "titled" / %} // 'title' is missing
{% component "titled" title=1 / %} // needs string as its 'title'
{% component "badge" text="{{ user.nmae }}!" / %} // has no 'nmae'
{% component "badge" text="a" toen="red" / %} // has no prop 'toen'
{% component "table" users=users %}{% fill "row" data="d" %}{{ d.usr }}{% endfill %}{% endcomponent %} // 'd' has no 'usr'
{% include "row.html" with person=shape %} // as its 'person'
{% include "row.html" %} // The template 'row.html' needs the variable 'person'
{% partialdef bad %}{{ u.nmae }}{% endpartialdef %}{% for u in users %}{% partial bad %}{% endfor %} // 'u' has no 'nmae'
{% endblock %}`,
};
