// Each page is made twice: with plain functions for Preact's renderer, and with defineComponent for an engine.
import { Disclosure, DisclosureButton, DisclosurePanel, Field, Input, Label } from "@headlessui/react";
import { computed, signal, useComputed, useSignal } from "@preact/signals";
import { Slot as RadixSlot } from "@radix-ui/react-slot";
import { createEngine, defineComponent } from "djsx";
import { Star } from "lucide-preact";
import { Children, forwardRef, lazy, memo, Suspense } from "preact/compat";
import { LocationProvider, Route, Router, useRoute } from "preact-iso";
import { locationStub } from "preact-iso/prerender";
import { renderToStringAsync } from "preact-render-to-string";
import { afterAll, expect, test } from "vitest";
import { pause, render } from "../components/render.js";

afterAll(() => void Reflect.deleteProperty(globalThis, "location"));

test.each([
  [
    "Radix's asChild",
    '<a href="/" title="Home" class="button link">Go</a>',
    (define) => {
      const Button = define(({ children }) => <RadixSlot className="button" title="Home" children={children} />);
      return (
        <Button>
          <a href="/" className="link">
            Go
          </a>
        </Button>
      );
    },
  ],
  [
    "a render prop of Headless UI",
    "Open: true",
    (define) => {
      const Section = define(({ children }) => <Disclosure defaultOpen children={children} />);
      const Named = define(({ children }) => (
        <Field>
          <Label>{children}</Label>
          <Input name="a" />
        </Field>
      ));
      return (
        <Section>
          {({ open }) => (
            <div>
              <DisclosureButton>Open: {String(open)}</DisclosureButton>
              <DisclosurePanel>
                <Named>Name</Named>
              </DisclosurePanel>
            </div>
          )}
        </Section>
      );
    },
  ],
  [
    "preact-iso's Router",
    "<h1>User 7</h1>",
    (define) => {
      locationStub("/users/7");
      const User = define(() => <h1>User {useRoute().params.id}</h1>);
      const Home = define(() => <h1>Home</h1>);
      const App = define(({ children }) => (
        <LocationProvider>
          <Router>{children}</Router>
        </LocationProvider>
      ));
      return (
        <App>
          <Home path="/" />
          <Route path="/users/:id" component={User} />
        </App>
      );
    },
  ],
  [
    "signals",
    '<p title="2" class="c2">2 4 &lt;3</p>',
    (define) => {
      const count = signal(2);
      const Counter = define(({ children }) => {
        const own = useSignal("<");
        return (
          <p title={count} class={computed(() => `c${count.value}`)}>
            {children} {useComputed(() => count.value * 2)} {own.value}3
          </p>
        );
      });
      return <Counter>{count}</Counter>;
    },
  ],
  [
    "lucide-preact",
    'stroke-width="3"',
    (define) => {
      const Button = define(({ icon: Icon }) => <Icon size={12} strokeWidth={3} />);
      return <Button icon={Star} />;
    },
  ],
  [
    "lazy under Suspense",
    "<i>loaded</i>",
    (define) => {
      const Late = lazy(() => pause().then(() => ({ default: define(({ children }) => <i>{children}</i>) })));
      const Waiting = define(({ children }) => <Suspense fallback="wait">{children}</Suspense>);
      return (
        <Waiting>
          <Late>loaded</Late>
        </Waiting>
      );
    },
  ],
  [
    "forwardRef, memo and Children",
    "<li>0a</li><li>1<b>b</b></li>",
    (define) => {
      const List = memo(
        forwardRef(define(({ children }) => Children.map(children, (child, at) => <li>{[at, child]}</li>))),
      );
      return (
        <List>
          a<b>b</b>
        </List>
      );
    },
  ],
])("%s gives what it gives in plain Preact", async (_, part, page) => {
  const expected = await renderToStringAsync(page((component) => component));
  expect(expected).toContain(part);
  expect(await createEngine().renderAsync(page((component) => defineComponent({ render: component })))).toBe(expected);
});

test("a template hands on an icon of lucide-preact", async () => {
  const button = defineComponent({ render: ({ icon: Icon }) => <Icon size={12} /> });
  expect(await render('{% component "button" icon=Star / %}', { components: { button }, context: { Star } })).toBe(
    await renderToStringAsync(<Star size={12} />),
  );
});
