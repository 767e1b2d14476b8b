/** What components inject under "theme". The site provides one, and a part of a page may provide another. */
export interface Theme {
  readonly accent: string;
  readonly currency: string;
}

export const siteTheme: Theme = { accent: "#a8482a", currency: "€" };
