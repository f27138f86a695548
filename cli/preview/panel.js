// The preview's errors and side panel. A new build reloads the page, so that nothing in it can be
// out of date; the scroll position and the panel's state go through sessionStorage.
(() => {
  "use strict";
  const shownBuild = Number(document.currentScript.dataset.build);
  const lang = document.documentElement.lang === "nl" ? "nl" : "en";
  const words = JSON.parse(document.currentScript.dataset.words)[lang];
  const kept = JSON.parse(sessionStorage.getItem("emfact-preview") || "{}");
  sessionStorage.removeItem("emfact-preview");

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  const problems = element("details", { id: "preview-problems", hidden: true });
  problems.setAttribute("aria-live", "polite");
  const panel = element("aside", { id: "preview-panel", ariaLabel: words.open });
  const toggle = element("button", { id: "preview-toggle", type: "button" });
  toggle.setAttribute("aria-controls", panel.id);
  toggle.onclick = () => showPanel(panel.hidden);
  document.body.append(problems, toggle, panel);
  showPanel(Boolean(kept.open));

  function showPanel(open) {
    panel.hidden = !open;
    toggle.textContent = open ? words.close : words.open;
    toggle.ariaExpanded = String(open);
    document.documentElement.classList.toggle("preview-open", open);
  }

  function showProblems({ diagnostics, stale }) {
    const failed = diagnostics.some((found) => found.severity === "error");
    const title = !failed ? words.warnings : stale && shownBuild > 0 ? words.stale : words.errors;
    problems.replaceChildren(
      element("summary", {}, `${title} (${diagnostics.length})`),
      ...diagnostics.map((found) => element("pre", {}, found.text)),
    );
    Object.assign(problems, { hidden: !diagnostics.length, open: failed });
    problems.className = failed ? "failed" : "";
  }

  function post(trial) {
    const headers = { "Content-Type": "application/json" };
    return fetch("/-/trial", { method: "POST", headers, body: JSON.stringify({ ...trial, lang }) });
  }

  function drawPanel({ inputs, scenarios, scenario, values }) {
    const field = (cell, variable) => {
      const members = variable.members.map(({ label, value }) => new Option(label, value));
      const input = element(members.length ? "select" : "input", { name: cell.name }, ...members);
      input.value = values[cell.name] ?? cell.value;
      input.className = cell.name in values ? "tried" : "";
      input.onchange = () => {
        values[cell.name] = input.value.trim();
        if (!values[cell.name]) delete values[cell.name];
        post({ scenario, values });
      };
      return element("label", {}, element("span", {}, cell.label || variable.label), input,
        element("small", {}, cell.label ? "" : variable.unit));
    };
    const group = (variable) => {
      const fields = variable.cells.map((cell) => field(cell, variable));
      if (variable.cells.length === 1 && !variable.cells[0].label) return fields[0];
      const title = variable.unit ? `${variable.label} (${variable.unit})` : variable.label;
      const rest = variable.more ? `… ${variable.more} ${words.more}` : "";
      return element("details", {}, element("summary", {}, title), ...fields, rest);
    };
    const choice = element("select", { name: "scenario" },
      new Option(words.none, ""), ...scenarios.map((name) => new Option(name, name)));
    choice.value = scenario ?? "";
    choice.onchange = () => post({ scenario: choice.value || null, values });
    const reset = element("button", { type: "button", onclick: () => post({}) }, words.reset);
    panel.replaceChildren(
      element("h2", {}, words.open), element("p", {}, words.note), reset,
      scenarios.length ? element("label", {}, element("span", {}, words.scenario), choice) : "",
      ...inputs.map(group),
    );
  }

  function remember() {
    const focused = panel.contains(document.activeElement) ? document.activeElement : {};
    return {
      top: scrollY, open: !panel.hidden, panelTop: panel.scrollTop, focus: focused.name,
      unfolded: [...panel.querySelectorAll("details")].map((group) => group.open),
    };
  }

  function restore({ unfolded = [], focus, panelTop = 0 }) {
    panel.querySelectorAll("details").forEach((group, n) => (group.open = Boolean(unfolded[n])));
    [...panel.querySelectorAll("[name]")].find((f) => f.name === focus)?.focus({ preventScroll: true });
    panel.scrollTop = panelTop;
  }

  async function follow() {
    for (let seen = -1, memory = kept; ; memory = null) {
      let state;
      try {
        state = await (await fetch(`/-/state?seen=${seen}&lang=${lang}`)).json();
      } catch {
        problems.replaceChildren(element("summary", {}, words.gone));
        Object.assign(problems, { hidden: false, className: "failed" });
        await new Promise((wake) => setTimeout(wake, 2000));
        seen = -1;
        continue;
      }
      if (state.page && state.build !== Math.abs(shownBuild)) {
        sessionStorage.setItem("emfact-preview", JSON.stringify(memory ?? remember()));
        return location.replace(`/${encodeURIComponent(state.page)}`);
      }
      if (state.revision !== seen) {
        memory ??= remember();
        showProblems(state);
        drawPanel(state);
        restore(memory);
      }
      seen = state.revision;
    }
  }

  if ("top" in kept) {
    scrollTo(0, kept.top);
    addEventListener("load", () => scrollTo(0, kept.top));
  }
  follow();
})();
