import { defineComponent, useLocale } from "djsx";

export const Badge = defineComponent({
  name: "badge",
  css: "@layer acme { .acme-badge { padding: 0 0.5em; border: 1px solid; border-radius: 1em; font-size: 0.75rem } }",
  render: ({ label }: { label?: string }) => <span class="acme-badge">{label ?? useLocale().gettext("New")}</span>,
});
