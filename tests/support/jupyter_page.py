"""A student at JupyterLab or Notebook 7, in a real browser."""

from playwright.sync_api import expect

PATIENCE = 180_000
APPS = {"JupyterLab": "lab/tree", "Notebook 7": "notebooks"}
WIDGET = "window.jupyterapp?.shell.currentWidget"


class Student:
    def __init__(self, browser, address, height=1000):
        self.page = browser.new_page(viewport={"width": 1300, "height": height})
        self.page.set_default_timeout(PATIENCE)
        self.page.goto(address)

    def wait_for(self, name):
        """Until the named notebook is in front, and its kernel is ready."""
        session = f"{WIDGET}?.sessionContext"
        ready = f"{session}?.path.endsWith(name) && {session}.session?.kernel?.status == 'idle'"
        self.page.wait_for_function(f"name => {ready}", arg=name)

    def do(self, command):
        self.page.evaluate(
            "async command => void await jupyterapp.commands.execute(command)", command
        )

    def run_all(self):
        """Returns the name of each error."""
        self.do("notebook:run-all-cells")
        self.wait_for("")
        outputs = [output for cell in self.cells() for output in cell.get("outputs", [])]
        return [output["ename"] for output in outputs if output["output_type"] == "error"]

    def restart(self):
        self.page.evaluate(f"async () => void await {WIDGET}.sessionContext.restartKernel()")
        self.wait_for("")

    def cells(self):
        return self.page.evaluate(f"{WIDGET}.model.toJSON().cells")

    def go_to(self, holding, after=0):
        """Bring a cell into view: the first that holds some text, or one that follows it."""
        place = next(i for i, cell in enumerate(self.cells()) if holding in cell["source"]) + after
        self.page.evaluate(
            f"""async place => {{
                ({WIDGET}).content.activeCellIndex = place;
                await {WIDGET}.content.scrollToItem(place, "start");
            }}""",
            place,
        )
        return self.page.locator(f".jp-Cell[data-windowed-list-index='{place}']:visible")

    def run(self, holding, old="", new="", after=0):
        """Change a code cell by keyboard, or with no ``old`` add to it, and run it."""
        cell = self.go_to(holding, after)
        source = self.page.evaluate(f"{WIDGET}.content.activeCell.model.sharedModel.getSource()")
        assert old in source
        cell.locator(".cm-content").click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(source.replace(old, new) if old else f"{source}\n{new}")
        self.do("notebook:run-cell")
        return cell

    def sees(self, locator, words):
        expect(locator).to_contain_text(words, timeout=PATIENCE)

    def rescue(self, target):
        """Press the Download button that Binder puts in the toolbar."""
        # With the server gone, Jupyter says so at a moment of its own choosing.
        box = self.page.locator(".jp-Dialog", has_text="Server Connection Error")
        self.page.add_locator_handler(
            box, lambda: box.locator(".jp-Dialog-button").last.click(), no_wait_after=True
        )
        # A toolbar that thinks itself short of room moves the button into its ⋯ menu.
        button = self.page.locator("[title='Download visible']:visible")
        menu = self.page.locator(".jp-NotebookPanel-toolbar .jp-Toolbar-responsive-opener:visible")
        button.or_(menu).first.wait_for()
        if not button.count():
            menu.click()
        with self.page.expect_download() as download:
            button.first.click()
        download.value.save_as(target)
