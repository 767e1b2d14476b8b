document.addEventListener("alpine:init", () => {
  Alpine.data("planner", () => ({
    hour: 13,
    hourAt(offset) {
      return (this.hour + offset + 24) % 24;
    },
    timeAt(offset) {
      return `${String(this.hourAt(offset)).padStart(2, "0")}:00`;
    },
    isWorking(offset) {
      return this.hourAt(offset) >= 9 && this.hourAt(offset) < 18;
    },
  }));
});
