import { useEffect, useRef, useState } from "preact/hooks";
import { blankView, type View } from "../results/view";
import { blankSearch, type Search } from "../search/search";

export interface Address {
  search: Search;
  view: View;
  /** Goes to the first page of a search. A run of tentative searches, made while the user types, is one step in the history. */
  ask(search: Search, isTentative?: boolean): void;
  /** Shows the same search in another way. */
  show(fields: Partial<View>, how?: "push" | "replace"): void;
}

function read<T extends Record<string, string>>(blank: T): T {
  const given = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(Object.entries(blank).map(([field, value]) => [field, given.get(field) ?? value])) as T;
}

const changed = (values: Record<string, string>, blank: Record<string, string>) =>
  Object.entries(values).filter(([field, value]) => value !== blank[field]);

/** All is in the fragment, which has room for a molfile and reaches no server's log. */
const toFragment = (search: Search, view: View): string =>
  `#${new URLSearchParams([...changed(search, blankSearch), ...changed(view, blankView)])}`;

export const isSameSearch = (one: Search, other: Search): boolean => changed(one, other).length === 0;

/** The search and the view that the page's address holds. A search keeps its identity until it is to be run again. */
export function useAddress(): Address {
  const [state, setState] = useState(() => ({ search: read(blankSearch), view: read(blankView) }));
  const latest = useRef(state);
  const wasTentative = useRef(false);
  const set = (search: Search, view: View) => {
    latest.current = { search, view };
    setState(latest.current);
  };
  useEffect(() => {
    const follow = () => {
      const [before, search] = [latest.current.search, read(blankSearch)];
      wasTentative.current = false;
      set(isSameSearch(before, search) ? before : search, read(blankView));
    };
    window.addEventListener("hashchange", follow);
    return () => window.removeEventListener("hashchange", follow);
  }, []);

  const go = (search: Search, view: View, replaces: boolean) => {
    const fragment = toFragment(search, view);
    if (fragment !== location.hash) history[replaces ? "replaceState" : "pushState"](null, "", fragment);
    set(search, view);
  };
  return {
    ...state,
    ask(search, isTentative = false) {
      const { search: before, view } = latest.current;

      // Another collection has other properties to sort by and to show. A blank name stands for the first collection.
      const kept = [search.collection, ""].includes(before.collection) ? view : { ...blankView, view: view.view };
      go({ ...search }, { ...kept, page: blankView.page, hit: "" }, wasTentative.current);
      wasTentative.current = isTentative;
    },
    show(fields, how = "push") {
      go(latest.current.search, { ...latest.current.view, ...fields }, how === "replace");
      wasTentative.current = false;
    },
  };
}
