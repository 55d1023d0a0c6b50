// A browser may keep a file for days without asking the server whether it has changed. These files
// keep their names from one edition of the site to the next, so it has to ask. The settings among
// them name the wheels by their hashes.
const plainFetch = window.fetch;
window.fetch = (address, options) =>
  /\/(files\/|(jupyter-lite|all)\.json$)/.test(address)
    ? plainFetch(address, { ...options, cache: "no-cache" })
    : plainFetch(address, options);
