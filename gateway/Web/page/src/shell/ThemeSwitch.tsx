import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { chooseDark, isDark, systemDarkness } from "./theme";

export function ThemeSwitch() {
  const [dark, setDark] = useState(isDark);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = dark ? "dark" : "light";
  }, [dark]);
  useEffect(() => {
    const follow = () => setDark(isDark());
    systemDarkness.addEventListener("change", follow);
    return () => systemDarkness.removeEventListener("change", follow);
  }, []);
  const toggle = () => {
    chooseDark(!dark);
    setDark(!dark);
  };
  return (
    <button type="button" class="quiet" aria-label="Dark mode" title="Dark mode" aria-pressed={dark} onClick={toggle}>
      ◐
    </button>
  );
}
