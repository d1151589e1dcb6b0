# What to build. Inside another project the default is the library and nothing else.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)

option(POLYA_TESTS "Build the tests" OFF)
option(POLYA_WERROR "Treat warnings as errors" OFF)
option(POLYA_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(POLYA_SANITIZE_THREADS "Build with ThreadSanitizer" OFF)
option(POLYA_BENCH "Build the benchmark's tools" OFF)
option(POLYA_PROGRAM "Build the program" ${top_level})
option(POLYA_STATIC "Link the program statically where that is possible" ON)

set(sanitized OFF)
if(POLYA_SANITIZE OR POLYA_SANITIZE_THREADS)
  set(sanitized ON)
endif()

set(for_users ${top_level})
if(POLYA_TESTS OR sanitized)
  set(for_users OFF)
endif()
option(POLYA_INSTALL "Build all that is installed, and the rules that install it" ${for_users})
