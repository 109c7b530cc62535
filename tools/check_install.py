"""Install the course in a clean environment outside the checkout, and try it as a student would.

python tools/check_install.py wheel      from a wheel built now
python tools/check_install.py git        from the last commit, by a git URL

It opens JupyterLab, runs every notebook, edits one, installs again, and opens it once more.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
import urllib.request
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def open_lab(home: Path, programs: Path, *arguments: str) -> None:
    folders = {f"JUPYTER_{kind}_DIR": str(home / kind) for kind in ("CONFIG", "DATA", "RUNTIME")}
    command = [str(programs / "geoteach"), "lab", "course", "--no-browser", *arguments]
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with subprocess.Popen(command, cwd=home, env=os.environ | folders) as server:
        try:
            for _ in range(600):
                try:
                    record = json.loads((home / f"RUNTIME/jpserver-{server.pid}.json").read_text())
                    page = direct.open(f"{record['url']}lab?token={record['token']}").read()
                    if b"JupyterLab" in page:
                        return
                except (OSError, ValueError):
                    if server.poll() is not None:
                        break
                time.sleep(0.2)
            raise SystemExit("JupyterLab did not open.")
        finally:
            server.terminate()


def check(kind: str, home: Path) -> None:
    venv.create(home / "env", with_pip=True)
    programs = home / "env" / ("Scripts" if os.name == "nt" else "bin")

    def run(*command: str | Path) -> None:
        subprocess.run([programs / "python", "-m", *command], cwd=home, check=True)

    package = f"git+{ROOT.as_uri()}"
    if kind == "wheel":
        run("pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", home, ROOT)
        package = str(next(home.glob("geoteach-*.whl")))
    run("pip", "install", "--quiet", package)
    open_lab(home, programs)
    notebooks = sorted((home / "course").glob("*.ipynb"))
    if [path.name for path in notebooks] != sorted(p.name for p in ROOT.glob("notebooks/*.ipynb")):
        raise SystemExit("Some notebooks were not copied.")
    run("jupyter", "execute", *notebooks)

    notebooks[1].write_text("my work")
    run("pip", "install", "--quiet", "--force-reinstall", "--no-deps", package)
    open_lab(home, programs, "--fresh")
    fresh = list((home / "course").glob("fresh-*/*.ipynb"))
    if notebooks[1].read_text() != "my work" or len(fresh) != len(notebooks):
        raise SystemExit("Installing again changed an edit, or gave no fresh copies.")
    print(
        f"Installed from {kind}: JupyterLab opens, {len(notebooks)} notebooks run, edits are kept."
    )


if __name__ == "__main__":
    if sys.argv[1:] not in (["wheel"], ["git"]):
        raise SystemExit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        check(sys.argv[1], Path(folder))
