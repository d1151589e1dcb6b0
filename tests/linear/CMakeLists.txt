# The comparison with cddlib is skipped without it. The product never links it.
find_library(CDD_GMP cddgmp)
find_path(CDD_HEADERS cddlib/cdd.h)
layer_tests(${CMAKE_CURRENT_SOURCE_DIR} polya_linear)
if(CDD_GMP AND CDD_HEADERS)
  target_compile_definitions(linear_test_cone PRIVATE HAVE_CDDLIB GMPRATIONAL)
  target_include_directories(linear_test_cone SYSTEM PRIVATE ${CDD_HEADERS})
  target_link_libraries(linear_test_cone ${CDD_GMP} ${GMP})
endif()
