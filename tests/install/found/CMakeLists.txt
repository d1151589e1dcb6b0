# A user's project that finds an installed polya.
cmake_minimum_required(VERSION 3.18)
project(user LANGUAGES C)

find_package(polya 999 QUIET)
if(polya_FOUND)
  message(FATAL_ERROR "A version that is too old was accepted.")
endif()

find_package(polya 0.1 REQUIRED)
add_executable(shared example.c)
target_link_libraries(shared PRIVATE polya::polya)

find_package(polya REQUIRED COMPONENTS static)
add_executable(static example.c)
target_link_libraries(static PRIVATE polya::static)

find_package(polya QUIET COMPONENTS imaginary)
if(polya_FOUND)
  message(FATAL_ERROR "A component that does not exist was found.")
endif()
