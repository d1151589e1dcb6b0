find_package(Threads REQUIRED)
layer_tests(${CMAKE_CURRENT_SOURCE_DIR} polya_api Threads::Threads)

# An example is cut out of the file that shows it, and built as a user would build it.
function(example name code expected)
  file(GENERATE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/${name}.c CONTENT "${code}")
  add_executable(${name} ${CMAKE_CURRENT_BINARY_DIR}/${name}.c)
  target_link_libraries(${name} polya_library)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}"
                                          FAIL_REGULAR_EXPRESSION "Sanitizer|runtime error")
endfunction()

set(header ${PROJECT_SOURCE_DIR}/include/polya.h)
set(manual ${PROJECT_SOURCE_DIR}/docs/c-interface.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header} ${manual})

file(READ ${header} text)
string(REGEX MATCH "(//     [^\n]*\n)+" body "${text}")
string(REPLACE "//" "" body "${body}")
example(api_header_example "#include <polya.h>\n#include <stdio.h>\nint main(void) {\n${body}}\n"
        "x < y.*\n(1|1/[0-9]+)\n$")

file(READ ${manual} text)
string(REGEX MATCH "```c\n([^`]*)```[^`]*```text\n([^`]*)```" ignored "${text}")
set(code "${CMAKE_MATCH_1}")
string(REGEX REPLACE "([][+*.^$()?|])" "\\\\\\1" output "${CMAKE_MATCH_2}")
example(api_manual_example "${code}" "^${output}$")

add_executable(api_factorial_example ${PROJECT_SOURCE_DIR}/examples/factorial.c)
target_link_libraries(api_factorial_example polya_library)
add_test(NAME api_factorial_example COMMAND api_factorial_example)
set_tests_properties(api_factorial_example PROPERTIES
  PASS_REGULAR_EXPRESSION "^proved[^\n]*\nproved[^\n]*\nproved[^\n]*\nunknown[^\n]*\n[^\n]* from 6 to 6\n$"
  FAIL_REGULAR_EXPRESSION "Sanitizer|runtime error")
