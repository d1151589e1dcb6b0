# Each tests/LAYER/test_NAME.c is a cmocka program, linked with that layer and the other C files of
# its folder. A folder with needs of its own has its own CMakeLists.txt instead.
if(POLYA_LIBFUZZER) # the build of scripts/fuzz-readers
  add_subdirectory(readers)
  return()
endif()

find_library(CMOCKA cmocka REQUIRED)

function(layer_tests folder)
  get_filename_component(layer ${folder} NAME)
  file(GLOB programs CONFIGURE_DEPENDS ${folder}/test_*.c)
  file(GLOB support CONFIGURE_DEPENDS ${folder}/*.c)
  list(FILTER support EXCLUDE REGEX "/test_[^/]*$")
  foreach(program ${programs})
    get_filename_component(name ${program} NAME_WE)
    add_executable(${layer}_${name} ${program} ${support})
    target_include_directories(${layer}_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
    target_link_libraries(${layer}_${name} ${ARGN} ${CMOCKA})
    add_test(NAME ${layer}_${name} COMMAND ${layer}_${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  endforeach()
endfunction()

file(GLOB folders CONFIGURE_DEPENDS LIST_DIRECTORIES true ${CMAKE_CURRENT_SOURCE_DIR}/*)
foreach(folder ${folders})
  get_filename_component(layer ${folder} NAME)
  if(EXISTS ${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  elseif(TARGET polya_${layer})
    layer_tests(${folder} polya_${layer})
  endif()
endforeach()
