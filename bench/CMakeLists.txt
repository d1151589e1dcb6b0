# The benchmark's tools (docs/performance.md). Those that link a peer need POLYA_BENCH_PEERS.
option(POLYA_BENCH_PEERS "Build the tools that link z3 and cvc5" OFF)

# A child's peak memory starts from its parent's, so the stopwatch is kept small.
add_executable(stopwatch stopwatch.c)
target_link_options(stopwatch PRIVATE -static)

add_executable(word_dynamic word.c)
add_executable(word_static word.c)
target_link_options(word_static PRIVATE -static)

add_executable(inside_polya inside.c inside_polya.c)
target_link_libraries(inside_polya polya_library)

if(POLYA_BENCH_PEERS)
  enable_language(CXX)
  add_executable(inside_z3 inside.c inside_z3.c)
  target_link_libraries(inside_z3 z3)
  add_executable(inside_cvc5 inside.c inside_cvc5.cpp)
  target_compile_features(inside_cvc5 PRIVATE cxx_std_17)
  target_link_libraries(inside_cvc5 cvc5parser cvc5)
endif()
