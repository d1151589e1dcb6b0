# The fuzz targets of the three readers (docs/testing.md). scripts/fuzz-readers links them with
# libFuzzer. In any other build they replay files, so that they and their oracles stay tested.
foreach(reader claims scripts certificates)
  add_executable(fuzz_${reader} ${reader}.c)
  target_link_libraries(fuzz_${reader} readers_support)
endforeach()
add_library(readers_support OBJECT harness.c json.c transcript.c)
target_link_libraries(readers_support PUBLIC polya_api)
target_link_options(readers_support PUBLIC -Wl,--wrap=budget_arm)

if(POLYA_LIBFUZZER)
  target_link_options(readers_support PUBLIC -fsanitize=fuzzer)
  # Only what reads and checks guides the fuzzer. The search runs briefly, so it is not optimised.
  foreach(layer syntax check api)
    target_compile_options(polya_${layer} PRIVATE -fsanitize=fuzzer-no-link -gline-tables-only)
  endforeach()
  foreach(layer model term proof board linear modules search)
    target_compile_options(polya_${layer} PRIVATE -O0 -gline-tables-only)
  endforeach()
  return()
endif()

target_sources(readers_support PRIVATE replay.c)
file(GLOB claims CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/claims/*.claims)
file(GLOB scripts CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/bench/problems/eq?.smt2)
add_test(NAME readers_claims COMMAND fuzz_claims ${claims})
add_test(NAME readers_scripts COMMAND fuzz_scripts ${scripts})
add_test(NAME readers_certificates
         COMMAND fuzz_certificates ${CMAKE_CURRENT_SOURCE_DIR}/example.pair)
