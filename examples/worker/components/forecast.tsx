import { defineComponent } from "djsx";

/** Stands for a call to a weather service. */
async function temperatures(): Promise<[city: string, degrees: number][]> {
  await new Promise((resolve) => setTimeout(resolve, 200));
  return [
    ["Oslo", 4],
    ["Lagos", 31],
  ];
}

export const Forecast = defineComponent({
  css: ".forecast { font-variant-numeric: tabular-nums }",
  render: async () => (
    <ul class="forecast">
      {(await temperatures()).map(([city, degrees]) => (
        <li>
          {city}: {degrees}°
        </li>
      ))}
    </ul>
  ),
});
