import doctest
import re
import subprocess
import sys
import unittest
from importlib import metadata
from pathlib import Path

import polya

ROOT = Path(__file__).resolve().parents[2]
MANUAL = ROOT / "docs" / "python.md"


def examples_of(page: Path) -> doctest.DocTest:
    """The `pycon` blocks as one session. All else is blanked, so that lines keep their numbers."""
    parts = re.split(r"(?ms)^```pycon$(.*?)^```$", page.read_text(encoding="utf-8"))
    parts[::2] = ["\n" * prose.count("\n") for prose in parts[::2]]
    return doctest.DocTestParser().get_doctest("".join(parts), {}, page.name, str(page), 0)


class ManualTest(unittest.TestCase):
    def test_every_example_gives_what_the_manual_shows(self):
        runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
        results = [runner.run(examples_of(page))
                   for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]]
        self.assertEqual(sum(result.failed for result in results), 0)
        self.assertGreater(sum(result.attempted for result in results), 20)

    def test_every_public_name_is_in_the_manual(self):
        text = MANUAL.read_text(encoding="utf-8")
        for name in polya.__all__:
            self.assertRegex(text, rf"`(polya\.)?{name}\b")


class PackageTest(unittest.TestCase):
    def test_the_package_has_the_version_of_the_library(self):
        self.assertEqual(metadata.version("polya"), polya.__version__)

    def test_the_package_is_marked_as_typed(self):
        self.assertTrue((Path(polya.__file__).parent / "py.typed").exists())

    def test_sympy_is_not_imported(self):
        script = ("import polya, sys; assert polya.prove(polya.Var('x')**2 + 0.5 > 0);"
                  "print('sympy' in sys.modules)")
        self.assertEqual(subprocess.check_output([sys.executable, "-c", script]), b"False\n")
