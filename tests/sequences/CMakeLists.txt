# The tester of call sequences, and the test of a process that has no memory left (docs/testing.md).
add_executable(polya_sequences main.c faults.c world.c reference.c terms.c stack.c questions.c
                               module.c runs.c null.c)
target_include_directories(polya_sequences PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(polya_sequences polya_api)
target_link_options(polya_sequences PRIVATE
                    -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free,--wrap=budget_arm)

if(POLYA_SANITIZE)
  add_test(NAME sequences COMMAND polya_sequences --count 60)
else()
  add_test(NAME sequences COMMAND polya_sequences --count 250)
endif()

# A sanitizer cannot work under a limit on the address space.
add_executable(sequences_test_exhaustion test_exhaustion.c)
target_link_libraries(sequences_test_exhaustion polya_api ${CMOCKA})
if(NOT POLYA_SANITIZE AND NOT POLYA_SANITIZE_THREADS)
  add_test(NAME sequences_test_exhaustion COMMAND sequences_test_exhaustion)
endif()
