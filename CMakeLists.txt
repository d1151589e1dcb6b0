cmake_minimum_required(VERSION 3.18)
project(polya VERSION 0.2.0 LANGUAGES C
        DESCRIPTION "prover of inequalities between real expressions")

include(cmake/options.cmake)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)

# Inside another project, that project chooses how to optimise.
if(top_level)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
  endif()
  string(REPLACE -O3 -O2 CMAKE_C_FLAGS_RELEASE "${CMAKE_C_FLAGS_RELEASE}")
endif()

# Contraction would let floating point guide a search differently on different processors.
add_compile_options(-Wall -Wextra -Wshadow $<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes>
                    -ffp-contract=off)
add_compile_definitions(_POSIX_C_SOURCE=200809L POLYA_VERSION_TEXT="${PROJECT_VERSION}")
if(POLYA_WERROR)
  add_compile_options(-Werror)
endif()
if(POLYA_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g1 -O1 -UNDEBUG)
  add_link_options(-fsanitize=address,undefined)
  add_compile_definitions(Q_WORD_MAX=255)
endif()
if(POLYA_SANITIZE_THREADS)
  add_compile_options(-fsanitize=thread -g1 -O1)
  add_link_options(-fsanitize=thread)
endif()

include(cmake/arithmetic.cmake)
include(cmake/library.cmake)

polya_layer(base ${arithmetic_libraries})
polya_layer(syntax polya_base)
polya_layer(check polya_syntax)
polya_layer(export polya_check)
polya_embed_coq(polya_export)
polya_layer(model polya_syntax)
polya_layer(term polya_syntax)
polya_layer(proof polya_term)
polya_layer(board polya_proof)
polya_layer(linear polya_base)
polya_layer(modules polya_board polya_linear m)
polya_layer(search polya_modules polya_model)
polya_layer(api polya_search polya_export)
polya_add_libraries()

if(POLYA_PROGRAM OR POLYA_TESTS OR POLYA_BENCH)
  include(cmake/program.cmake)
endif()

if(POLYA_INSTALL)
  add_subdirectory(packaging)
endif()

if(POLYA_BENCH)
  add_subdirectory(bench)
endif()

if(POLYA_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
