# The checker's own tests link with it alone, which shows that it needs nothing of the prover.
function(check_test name library)
  add_executable(check_${name} ${name}.c ${ARGN})
  target_include_directories(check_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(check_${name} ${library} ${CMOCKA})
  add_test(NAME check_${name} COMMAND check_${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

check_test(test_clause_rules polya_check steps.c)
check_test(test_arithmetic_rules polya_check steps.c)
check_test(test_normal_form polya_check steps.c)
check_test(test_certificates polya_check)
check_test(test_writer "polya_proof;polya_check")
check_test(test_mutations polya_api)
