// Addresses for the scripts of Streamlit's pages. They are relative, as a proxy may add a sub-path.

/** @param {string} path of a script in the package, or "styles.css" or "vega.js" */
export const kitUrl = (path) => new URL(`../../${path}`, import.meta.url)

/** @param {string} path such as "api/wait" */
export const appUrl = (path) => kitUrl(`../../${path}`)
