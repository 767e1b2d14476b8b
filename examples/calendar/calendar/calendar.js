// The page holds this once, however many calendars it shows.
for (const calendar of document.querySelectorAll(".calendar")) {
  calendar.addEventListener("click", () => {
    calendar.ariaPressed = String(calendar.ariaPressed !== "true");
  });
}
