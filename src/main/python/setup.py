"""Puts the jar into the package, and builds it first if these are the project's sources."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup

here = Path(__file__).resolve().parent
project = here.parent.parent.parent
jar = here / "robroc" / "robroc.jar"

if (project / "scripts" / "robroc").exists():
    # The launcher builds the jar if it is older than the sources.
    subprocess.run([project / "scripts" / "robroc", "--version"], check=True)
    shutil.copy(project / "target" / "robroc.jar", jar)
elif not jar.exists():
    raise SystemExit("robroc.jar is missing. Build this package inside the whole project.")

setup()
