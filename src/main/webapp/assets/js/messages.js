// The phrases of messages/script.properties, which the page carries in the reader's language.

const messages = JSON.parse(document.getElementById("messages").textContent);

/** A phrase with its values filled in. If the first is the number 1, the singular is used where there is one. */
export function t(key, ...values) {
  const phrase = (values[0] === 1 && messages[`${key}.one`]) || messages[key];
  return phrase.replace(/\{(\d)\}/g, (_, index) => values[index].toLocaleString(document.documentElement.lang));
}
