import type { Details } from "./person.js";

/** What a new database starts with. */
export const SAMPLES: Details[] = [
  { name: "Priya Raman", email: "priya@example.com", role: "Data engineer", team: "Engineering" },
  { name: "Tomás Ferreira", email: "tomas@example.com", role: "Copywriter", team: "Marketing" },
  { name: "Hannah Weiß", email: "hannah@example.com", role: "Support engineer", team: "Support" },
  { name: "Kwame Mensah", email: "kwame@example.com", role: "Site reliability", team: "Engineering" },
  { name: "Lucy Bell", email: "lucy@example.com", role: "Illustrator", team: "Design" },
  { name: "Diego Herrera", email: "diego@example.com", role: "Mobile developer", team: "Engineering" },
  { name: "Zoë Martin", email: "zoe@example.com", role: "Researcher", team: "Design" },
  { name: "Imran Qureshi", email: "imran@example.com", role: "Front-end developer", team: "Engineering" },
  { name: "Mei Tanaka", email: "mei@example.com", role: "Support lead", team: "Support" },
  { name: "Noah Fischer", email: "noah@example.com", role: "Community manager", team: "Marketing" },
  { name: "Chiara Romano", email: "chiara@example.com", role: "Product designer", team: "Design" },
  { name: "Björn Lindqvist", email: "bjorn@example.com", role: "Back-end developer", team: "Engineering" },
  { name: "Sofia Petrova", email: "sofia@example.com", role: "Customer success", team: "Support" },
  { name: "Amara Okafor", email: "amara@example.com", role: "Head of design", team: "Design" },
];
