import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** A button that opens a panel under it. Escape, a click or the focus elsewhere, or a button inside closes the panel. */
export function Menu({ label, children }: { label: string; children: ComponentChildren }) {
  const menu = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    const listening = new AbortController();
    const close = (event: Event) => {
      const [details, target] = [menu.current, event.target as Element];
      if (!details?.open) return;
      const isInside = event.composedPath().includes(details);
      const isDone = event instanceof KeyboardEvent ? event.key === "Escape" : event.type === "click" && target.closest("button");
      if (isInside && !isDone) return;
      details.open = false;
      if (isInside) details.querySelector("summary")?.focus();
    };
    for (const type of ["click", "focusin", "keydown"]) document.addEventListener(type, close, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return (
    <details class="menu" ref={menu}>
      <summary>{label}</summary>
      <div>{children}</div>
    </details>
  );
}
