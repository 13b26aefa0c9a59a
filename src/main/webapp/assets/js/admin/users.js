// The dialogs that add and edit a user.

import { show } from "../dialogs.js";
import { parseSize } from "../format.js";
import { showError } from "../forms.js";
import { Refusal } from "../http.js";
import { t } from "../messages.js";

/** The quota as the open dialog first showed it. That is rounded, so it is sent only once it has been changed. */
let shownQuota;

document.addEventListener("click", ({ target }) => {
  const opener = target.closest("[data-opens]");
  if (opener) {
    const dialog = document.getElementById(opener.dataset.opens);
    const user = { ...opener.closest("li")?.dataset };
    show(dialog, { texts: user, values: user });
    shownQuota = dialog.querySelector("[name=quota]").value;
  }
});

for (const quota of document.querySelectorAll("[name=quota]")) {
  quota.form.addEventListener("submit", (event) => {
    if (Number.isNaN(parseSize(quota.value))) {
      event.preventDefault();
      event.stopPropagation();
      showError(quota.form, new Refusal(t("badSize")));
      quota.focus();
    }
  });
  quota.form.addEventListener("formdata", ({ formData }) => {
    if (quota.value !== shownQuota) {
      formData.set("quotaBytes", parseSize(quota.value));
    }
  });
}
