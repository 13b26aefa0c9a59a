// Paths in a site. The root is the empty string.

export const nameOf = (path) => path.slice(path.lastIndexOf("/") + 1);

export const parentOf = (path) => path.slice(0, Math.max(0, path.lastIndexOf("/")));

export const join = (...parts) => parts.filter(Boolean).join("/");
