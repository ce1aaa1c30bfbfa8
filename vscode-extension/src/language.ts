/** As in package.json. `while` is taken by an extension for the list-based language. */
export const LANGUAGE_ID = "whilelang";
