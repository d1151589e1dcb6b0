import doctest
import subprocess
import sys
import unittest
from importlib import metadata
from pathlib import Path

import polya

MANUAL = Path(__file__).resolve().parents[2] / "docs" / "python.md"


class ManualTest(unittest.TestCase):
    def test_every_example_gives_what_the_manual_shows(self):
        failed, tried = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8",
                                         optionflags=doctest.ELLIPSIS)
        self.assertEqual(failed, 0)
        self.assertGreater(tried, 20)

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
