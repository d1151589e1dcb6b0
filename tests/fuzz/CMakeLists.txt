# The soundness fuzzer (docs/testing.md). It is a client of the public header, and has its
# own arithmetic.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(polya_fuzz ${sources})
target_include_directories(polya_fuzz PRIVATE ${PROJECT_SOURCE_DIR}/src) # for base/random.h
target_link_libraries(polya_fuzz polya_library)

foreach(engine simplex fm geometric)
  add_test(NAME fuzz_${engine} COMMAND polya_fuzz --count 400 --engine ${engine})
endforeach()
