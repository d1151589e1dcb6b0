# A user's project that fetches polya's sources from REPOSITORY.
cmake_minimum_required(VERSION 3.18)
project(user LANGUAGES C)

include(FetchContent)
FetchContent_Declare(polya GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
FetchContent_MakeAvailable(polya)

add_executable(example example.c)
target_link_libraries(example PRIVATE polya::polya)

get_directory_property(options COMPILE_OPTIONS)
get_directory_property(definitions COMPILE_DEFINITIONS)
if(CMAKE_BUILD_TYPE OR CMAKE_C_STANDARD OR CMAKE_POSITION_INDEPENDENT_CODE
   OR options OR definitions)
  message(FATAL_ERROR "polya changed how its parent is built.")
endif()
if(TARGET polya OR CPACK_GENERATOR)
  message(FATAL_ERROR "polya added more than its library.")
endif()
