// A JupyterLab extension that needs no build step: it imports nothing.
(() => {
  const STYLE = `
    .jp-RenderedMarkdown details {
      margin: 0.35em 0;
      padding: 0.3em 0.8em;
      border-left: 3px solid var(--jp-brand-color2);
      background: color-mix(in srgb, var(--jp-brand-color1) 6%, transparent);
    }
    .jp-RenderedMarkdown details + :not(details) { margin-top: 1em; }
    .jp-RenderedMarkdown details[open] > summary { margin-bottom: 0.5em; }
    .jp-RenderedMarkdown summary { cursor: pointer; }`;

  // Run All makes the last cell the active one and scrolls to it. Let it do neither.
  function inPlace(notebook, runAll) {
    const active = notebook.activeCellIndex;
    notebook.scrollToItem = async () => {};
    try {
      return runAll();
    } finally {
      notebook.activeCellIndex = active;
      delete notebook.scrollToItem;
    }
  }

  // CodeMirror writes its style sheet again, unchanged, for every cell. Each time the browser
  // works out the styles of the whole page, which takes seconds in a chapter. Skip such writes.
  function keepEditorStyles() {
    const { get, set } = Object.getOwnPropertyDescriptor(Node.prototype, "textContent");
    Object.defineProperty(HTMLStyleElement.prototype, "textContent", {
      configurable: true,
      get,
      set(text) {
        if (text !== get.call(this)) set.call(this, text);
      },
    });
  }

  const plugin = {
    id: "geoteach:reader",
    autoStart: true,
    activate({ commands, shell }) {
      document.head.appendChild(document.createElement("style")).textContent = STYLE;
      keepEditorStyles();
      // A double click on a fold would open the cell's source, with all the answers in it.
      const guard = (event) => event.target.closest?.("summary") && event.stopPropagation();
      document.addEventListener("dblclick", guard, true);

      const execute = commands.execute.bind(commands);
      commands.execute = (id, args) => {
        const notebook = shell.currentWidget?.content;
        const runsAll = id === "notebook:run-all-cells" && notebook?.scrollToItem;
        return runsAll ? inPlace(notebook, () => execute(id, args)) : execute(id, args);
      };
    },
  };

  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB.geoteach = {
    init: async () => {},
    get: async () => () => ({ __esModule: true, default: plugin }),
  };
})();
