# The program, a client of libpolya.a.
include(CheckCSourceCompiles)
find_package(Threads REQUIRED)

file(GLOB program_sources CONFIGURE_DEPENDS cli/*.c)
add_library(polya_cli OBJECT ${program_sources})
target_include_directories(polya_cli PRIVATE include)
target_link_libraries(polya_cli PUBLIC Threads::Threads)

add_executable(polya)
target_link_libraries(polya PRIVATE polya_cli)

# Loading shared libraries takes longer than most proofs do.
if(POLYA_STATIC AND NOT sanitized)
  set(static_link -static -no-pie -Wl,--gc-sections mpfi mpfr gmp m)
  set(CMAKE_REQUIRED_LIBRARIES ${static_link})
  check_c_source_compiles("#include <mpfi.h>
    int main(void) { mpfi_t x; mpfi_init(x); return 0; }" POLYA_LINKS_STATICALLY)
  unset(CMAKE_REQUIRED_LIBRARIES)
endif()
if(POLYA_STATIC AND NOT sanitized AND POLYA_LINKS_STATICALLY)
  add_dependencies(polya polya_library)
  target_link_libraries(polya PRIVATE $<TARGET_FILE:polya_library> ${static_link})
  set_target_properties(polya PROPERTIES POSITION_INDEPENDENT_CODE OFF)
else()
  target_link_libraries(polya PRIVATE polya_library)
endif()
