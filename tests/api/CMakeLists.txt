find_package(Threads REQUIRED)
layer_tests(${CMAKE_CURRENT_SOURCE_DIR} polya_api Threads::Threads)

# The examples outside the manual are built as a user would build them.
function(example name source expected)
  add_executable(${name} ${source})
  target_link_libraries(${name} polya_library)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}"
                                          FAIL_REGULAR_EXPRESSION "Sanitizer|runtime error")
endfunction()

set(header ${PROJECT_SOURCE_DIR}/include/polya.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
file(READ ${header} text)
string(REGEX MATCH "(//     [^\n]*\n)+" body "${text}")
string(REPLACE "//" "" body "${body}")
set(source ${CMAKE_CURRENT_BINARY_DIR}/api_header_example.c)
file(GENERATE OUTPUT ${source}
     CONTENT "#include <polya.h>\n#include <stdio.h>\nint main(void) {\n${body}}\n")
example(api_header_example ${source} "x < y.*\n(1|1/[0-9]+)\n$")

example(api_factorial_example ${PROJECT_SOURCE_DIR}/examples/factorial.c
        "^proved[^\n]*\nproved[^\n]*\nproved[^\n]*\nunknown[^\n]*\n[^\n]* from 6 to 6\n$")
