// Inlined in the page: says why the solver did not start, if it does not.
{
  // For as long as this tab is open, the lock tells the service worker to keep the tab's release.
  const release = document.getElementById("app")?.dataset.release;
  navigator.locks?.request(`stockpile ${release}`, { mode: "shared" }, () => new Promise(() => {})).catch(() => {});

  /** @param {string} text */
  const explain = (text) => {
    const status = document.getElementById("loading");
    if (status) Object.assign(status, { textContent: text, className: "fault" });
  };
  if (typeof WebAssembly !== "object") {
    explain("The solver needs WebAssembly, which this browser lacks or has switched off. Try a current Firefox, Chrome, Edge or Safari.");
  } else if (location.protocol === "file:") {
    explain("Browsers do not run the solver from a file. Put this folder on any web server, even one on your own machine.");
  } else {
    const failed = () => explain("The solver could not be loaded. Check the connection and reload. A very old browser cannot run its WebAssembly.");
    addEventListener("unhandledrejection", failed);
    addEventListener("error", failed, true);
  }
}
