# Short names for the CMake builds. Each configuration has its own folder.
#
#   make            the optimised program and libraries: build/polya, build/libpolya.a and .so;
#                   CMAKE_OPTIONS='-DPOLYA_STATIC=OFF' varies it, and BUILD=FOLDER moves it
#   make install    into PREFIX (/usr/local), under DESTDIR if that is given
#   make uninstall  the reverse, with the same PREFIX and DESTDIR
#   make package    a Debian package, build/polya_VERSION_ARCHITECTURE.deb
#   make test       all tests, with assertions on
#   make test-install
#                   every route of docs/install.md, from outside the checkout
#   make test-python, make test-why3, make test-coq
#                   the Python package, the Why3 driver, and the export to Coq
#   make sanitize   all tests, under AddressSanitizer and UBSan
#   make threads    the test of -j, under ThreadSanitizer
#   make bench      polya beside z3 and cvc5; PROBLEMS='FOLDER...' and LIMIT=SECONDS vary it
#   make fuzz       the soundness fuzzer, for some minutes; FUZZ='--seed 7 --engine fm' varies it
#   make fuzz-readers
#                   libFuzzer on the three readers, for FUZZ_SECONDS
#   make fuzz-sequences
#                   random calls with failing allocations; FUZZ='--seed 7' varies it
#   make lint       the format and the layers, a build with warnings as errors, clang-tidy, flake8 and mypy
#   make format     reformat the sources
#   make clean

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
BUILD = build
LIMIT ?= 0.5
FUZZ_SECONDS ?= 1200
PREFIX ?= /usr/local
C_FILES = $(shell find bench cli examples include python src tests -name '*.[ch]' -o -name '*.cpp' | sort)

MAKEFLAGS += --no-print-directory

# $(call build,FOLDER,CMAKE OPTIONS)
build = cmake -S . -B $(1) --log-level=WARNING $(2) >/dev/null && \
        MAKEFLAGS=-s cmake --build $(1) --parallel $(JOBS)
run_tests = cd $(1) && ctest --parallel $(JOBS) --output-on-failure --no-tests=error --timeout 600

build_tests = $(call build,build-test,-DPOLYA_TESTS=ON -DCMAKE_C_FLAGS_RELEASE=-O2)
build_sanitized = $(call build,build-sanitize,-DPOLYA_TESTS=ON -DPOLYA_SANITIZE=ON)

.PHONY: all install uninstall package test test-install test-python test-why3 test-coq sanitize \
        threads bench fuzz fuzz-readers fuzz-sequences lint format clean

all:
	@$(call build,$(BUILD),-DCMAKE_BUILD_TYPE=Release $(CMAKE_OPTIONS))

install uninstall: export PREFIX := $(PREFIX)

install: all
	@packaging/install add $(BUILD)

uninstall: all
	@packaging/install remove $(BUILD)

package: all
	@scripts/dependencies file
	@cd $(BUILD) && cpack

test-install: all
	@scripts/dependencies file git groff-base pkgconf
	@JOBS=$(JOBS) BUILD=$(BUILD) tests/install/run

test:
	@$(build_tests)
	@$(call run_tests,build-test)

test-python:
	@scripts/test-python

test-why3: all
	@scripts/dependencies why3
	@POLYA=$(BUILD)/polya tests/why3/run
	@POLYA=$(BUILD)/polya tests/manual/run why3

test-coq:
	@scripts/dependencies libcmocka-dev coq
	@$(build_tests)
	@JOBS=$(JOBS) tests/coq/run build-test
	@POLYA=build-test/polya tests/manual/run coq

sanitize:
	@$(build_sanitized)
	@$(call run_tests,build-sanitize)

threads:
	@$(call build,build-threads,-DPOLYA_SANITIZE_THREADS=ON)
	@scripts/threads build-threads/polya

bench:
	@scripts/dependencies python3 z3 libz3-dev cvc5 libcvc5-dev
	@$(call build,build-bench,-DCMAKE_BUILD_TYPE=Release -DPOLYA_BENCH=ON -DPOLYA_BENCH_PEERS=ON)
	@python3 bench/bench.py --limit $(LIMIT) $(PROBLEMS)

fuzz:
	@$(build_tests)
	build-test/tests/fuzz/polya_fuzz --count 160000 $(FUZZ)

fuzz-readers:
	@scripts/fuzz-readers $(FUZZ_SECONDS)

fuzz-sequences:
	@$(build_sanitized)
	build-sanitize/tests/sequences/polya_sequences --count 5000 $(FUZZ)

lint:
	@clang-format --dry-run --Werror $(C_FILES)
	@scripts/layers
	@$(call build,build-lint,-DPOLYA_TESTS=ON -DPOLYA_BENCH=ON -DPOLYA_INSTALL=ON -DPOLYA_WERROR=ON)
	@scripts/tidy build-lint $(JOBS)
	@cd bench && flake8 && mypy .
	@flake8 setup.py python && mypy

format:
	@clang-format -i $(C_FILES)

clean:
	rm -rf build build-test build-sanitize build-threads build-bench build-lint \
	  build-fuzz build-python dist
