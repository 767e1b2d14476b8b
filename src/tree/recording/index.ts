export { RecordingBoundary } from "./boundary.js";
export { InputTracker, type KeyInputs, type TrackedInputs } from "./input-tracker.js";
export {
  expectPersonalValues,
  holdsPersonal,
  notePersonalRead,
  PERSONAL,
  runWatched,
  watchForPersonal,
} from "./personal.js";
export { type Recording, recordingOf, replay } from "./recording.js";
export {
  definitionSource,
  findSource,
  outlineOf,
  registeredSource,
  templateSource,
} from "./source-names.js";
