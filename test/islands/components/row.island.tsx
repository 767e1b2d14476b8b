import { useEffect, useState } from "preact/hooks";

/** Empty on the server. */
export default function Row({ waits }) {
  const [isShown, setShown] = useState(!waits && typeof document === "object");
  useEffect(() => setShown(true), []);
  return isShown && <tr />;
}
