/** How the results are shown, as the text that links carry. */
export const blankView = {
  /** "cards" or "table". */
  view: "cards",
  /** A property or "id", with ":desc" for the greatest first. Blank for the search's own order. */
  sort: "",
  /** The picked properties, each followed by a line break. Blank until the user picks. */
  columns: "",
  page: "1",
  /** The id of the open record. */
  hit: "",
};

export type View = typeof blankView;

export interface Sort {
  property: string;
  descending: boolean;
}

const DESCENDING = /:desc$/;

export const sortOf = ({ sort }: View): Sort | undefined =>
  sort ? { property: sort.replace(DESCENDING, ""), descending: DESCENDING.test(sort) } : undefined;

export const sortedBy = (property: string, descending: boolean): Partial<View> => ({
  sort: property && descending ? `${property}:desc` : property,
  page: blankView.page,
});

export const pickedOf = ({ columns }: View): string[] | undefined => (columns ? columns.split("\n").filter(Boolean) : undefined);

export const picking = (names: string[]): Partial<View> => ({ columns: `${names.join("\n")}\n` });

export const pageOf = ({ page }: View): number => (/^[1-9]\d{0,6}$/.test(page) ? Number(page) : 1);
