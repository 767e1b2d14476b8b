import { defineComponent } from "djsx";

export const Calendar = defineComponent({
  name: "calendar",
  templateFile: "calendar.html",
  cssFile: "calendar.css",
  jsFile: "calendar.js",
  defaults: { date: () => new Date() },
  getTemplateData: ({ date }: { date: Date }) => ({ date, isWeekend: [0, 6].includes(date.getUTCDay()) }),
});
