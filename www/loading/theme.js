// Inlined in the page: sets the theme before the first paint. From then on src/theme.rs keeps it.
{
  let theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  try {
    theme = localStorage.getItem("stockpile.theme") ?? theme;
  } catch {
    // Where storage is blocked, no choice has been kept.
  }
  document.documentElement.dataset.theme = theme;
}
