/** The nearest templates before a script, in page order. While the parser waited, the page may have added to the body. */
export function templatesBefore(script: Element, count: number): HTMLTemplateElement[] {
  const templates: HTMLTemplateElement[] = [];
  for (let each = script.previousSibling; each && templates.length < count; each = each.previousSibling)
    if (each instanceof HTMLTemplateElement) templates.unshift(each);
  return templates;
}
