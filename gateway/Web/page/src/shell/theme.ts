const KEY = "graphsieve-theme";

export const systemDarkness = matchMedia("(prefers-color-scheme: dark)");

export const isDark = (): boolean => (localStorage.getItem(KEY) ?? (systemDarkness.matches ? "dark" : "light")) === "dark";

/** A choice that agrees with the system's setting is forgotten, so that the page follows the system again. */
export function chooseDark(dark: boolean): void {
  if (dark === systemDarkness.matches) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, dark ? "dark" : "light");
}
