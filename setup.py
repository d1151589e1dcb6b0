"""Builds the Python package: CMake makes libpolya.a, and cffi the extension that contains it."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from cffi import FFI
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
MODULE = "polya._extension"


def version() -> str:
    text = (ROOT / "CMakeLists.txt").read_text(encoding="utf-8")
    match = re.search(r"project\(\s*polya\s+VERSION\s+([0-9.]+)", text)
    if not match:
        raise SystemExit("CMakeLists.txt gives no version")
    return match[1]


def declarations(header: str) -> str:
    """A header as cffi reads it: without conditional sections and other directives."""
    text = (ROOT / header).read_text(encoding="utf-8")
    text = re.sub(r"^#if(def)? .*?^#endif", "", text, flags=re.MULTILINE | re.DOTALL)
    return re.sub(r"^#.*", "", text, flags=re.MULTILINE)


def write_bindings(path: Path) -> None:
    ffi = FFI()
    ffi.cdef(declarations("include/polya.h"))
    ffi.cdef(declarations("python/native/call.h"))
    ffi.set_source(MODULE, '#include "call.h"')
    ffi.emit_c_code(str(path))


def build_library(folder: Path) -> Path:
    if not shutil.which("cmake"):
        raise SystemExit("polya is built with CMake, which is not installed")
    build_type = os.environ.get("CMAKE_BUILD_TYPE", "Release")
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    configure = ["-S", str(ROOT), "-B", str(folder), "-DPOLYA_PROGRAM=OFF", "-DPOLYA_INSTALL=OFF",
                 "-DCMAKE_POSITION_INDEPENDENT_CODE=ON", "-DCMAKE_RULE_MESSAGES=OFF",
                 f"-DCMAKE_BUILD_TYPE={build_type}",
                 f"-DCMAKE_C_FLAGS={os.environ.get('CFLAGS', '')}"]
    if subprocess.run(["cmake", *configure]).returncode != 0:
        raise SystemExit("CMake failed; polya needs a C compiler, and the development files of "
                         "GMP, MPFR and MPFI")
    subprocess.run(["cmake", "--build", str(folder), "--target", "polya_library",
                    "--parallel", jobs], check=True)
    return folder / "libpolya.a"


class BuildExtension(build_ext):
    def build_extension(self, extension: Extension) -> None:
        folder = Path(self.build_temp)
        library = build_library(folder.resolve() / "library")
        write_bindings(folder / "extension.c")
        extension.sources.append(str(folder / "extension.c"))
        extension.extra_objects.append(str(library))
        extension.depends.append(str(library))
        super().build_extension(extension)


setup(
    version=version(),
    cmdclass={"build_ext": BuildExtension},
    ext_modules=[
        Extension(
            MODULE,
            sources=["python/native/call.c"],
            include_dirs=["include", "python/native"],
            libraries=["mpfi", "mpfr", "gmp", "m"],
            extra_compile_args=["-pthread", "-fvisibility=hidden"],
            # The library's names must not meet those of another extension or another libpolya.
            extra_link_args=["-pthread"]
            + (["-Wl,--exclude-libs,ALL"] if sys.platform == "linux" else []),
        )
    ],
)
