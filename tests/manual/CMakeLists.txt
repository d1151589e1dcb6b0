# The manual's examples (docs/testing.md). Those in C are compiled with this build's options.
get_directory_property(flags LINK_OPTIONS)
string(JOIN " " flags ${CMAKE_C_FLAGS} ${flags})
string(JOIN " " libraries $<TARGET_FILE:polya_library> ${arithmetic_libraries})
string(REGEX REPLACE " m$" " -lm" libraries "${libraries}")

add_test(NAME manual COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/run)
add_test(NAME manual_test_faults COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/test_faults.sh)
set_tests_properties(manual manual_test_faults PROPERTIES ENVIRONMENT
  "POLYA=$<TARGET_FILE:polya>;CC=${CMAKE_C_COMPILER};CFLAGS=${flags};POLYA_LIBRARIES=${libraries}")
