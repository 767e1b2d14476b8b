// Most tests render a template once, which runs its brief code. With this, they run its full code.
import { vi } from "vitest";

vi.mock("../../src/django/compile/warm-up.js", () => ({ usesBeforeFullCode: () => 0 }));
