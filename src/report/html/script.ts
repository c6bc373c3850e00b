export const FIRST_PAGE = 10;
const NEXT_PAGE = 100;

/** Runs in the page: the theme switch, and the findings' filters. It writes text, never markup. */
export const SCRIPT = `
const byId = (id) => document.getElementById(id);

const systemDark = matchMedia("(prefers-color-scheme: dark)");
const root = document.documentElement;
const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : systemDark.matches);
const showTheme = () => byId("theme").setAttribute("aria-pressed", isDark());
byId("theme").addEventListener("click", () => {
  root.dataset.theme = isDark() ? "light" : "dark";
  showTheme();
});
systemDark.addEventListener("change", showTheme);
showTheme();

const form = byId("filters");
if (form) {
  const plain = (text) => text.normalize("NFD").replace(/\\p{M}/gu, "").toLowerCase();
  const rows = [...byId("list").children].map((item) => ({ item, ...item.dataset }));
  const more = byId("more");
  let matching = rows;
  let shown = rows.slice(0, ${FIRST_PAGE});

  const show = (amount) => {
    for (const { item } of shown) item.classList.add("later");
    shown = matching.slice(0, amount);
    for (const { item } of shown) item.classList.remove("later");
    const left = matching.length - shown.length;
    more.hidden = left === 0;
    more.textContent = "Show " + Math.min(left, ${NEXT_PAGE}) + " more" + (left > ${NEXT_PAGE} ? " of " + left : "");
    const reason = form.elements.rule.selectedOptions[0].dataset.reason;
    const total = rows.length + (rows.length === 1 ? " finding." : " findings.");
    const found = matching.length === rows.length ? total : (matching.length || "None") + " of " + total;
    byId("status").textContent = reason ? found + " " + reason : found;
  };

  const filter = () => {
    const data = new FormData(form);
    const [rule, state, severities] = [data.get("rule"), data.get("state"), data.getAll("severity")];
    const words = plain(data.get("words")).split(/\\s+/).filter(Boolean);
    matching = rows.filter(
      (row) =>
        (!rule || row.rule === rule) &&
        (!state || row.state === state) &&
        severities.includes(row.severity) &&
        words.every((word) => (row.text ??= plain(row.item.textContent)).includes(word)),
    );
    show(${FIRST_PAGE});
  };

  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  more.addEventListener("click", () => {
    const { item } = matching[shown.length];
    show(shown.length + ${NEXT_PAGE});
    item.tabIndex = -1;
    item.focus();
  });
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target.matches("[type=search], select")) return;
    event.preventDefault();
    form.elements.words.focus();
  });
  filter();
}
`;
