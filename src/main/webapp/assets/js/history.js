// Scrolls the list of revisions to the one that is shown.

function reveal() {
  const row = document.querySelector(".revisions [aria-current]");
  if (row) {
    // Not scrollIntoView, which would move the page too.
    const list = row.closest(".revisions");
    list.scrollTop = row.offsetTop - list.offsetTop - (list.clientHeight - row.offsetHeight) / 2;
  }
}

document.addEventListener("refreshed", reveal);
reveal();
