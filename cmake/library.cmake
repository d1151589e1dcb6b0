# The layers, and the libraries that users link. Those are made of one object file, in which the
# functions of polya.h are the only global names: a user's q_add never meets ours.
include(CheckLinkerFlag)

set(layers)

# The sources are compiled once, for the program and for every library.
if(POLYA_INSTALL OR BUILD_SHARED_LIBS OR NOT top_level)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()

# One library a layer, linked with the layers that it may use. Tests link these.
function(polya_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/${name}/*.c)
  add_library(polya_${name} STATIC ${sources})
  target_include_directories(polya_${name} PUBLIC src include)
  target_include_directories(polya_${name} SYSTEM PUBLIC ${arithmetic_headers})
  target_link_libraries(polya_${name} PUBLIC ${ARGN})
  # No internal function can be replaced at run time, so it may be inlined as in a program.
  if(CMAKE_POSITION_INDEPENDENT_CODE AND NOT APPLE)
    target_compile_options(polya_${name} PRIVATE -fno-semantic-interposition)
  endif()
  # Names cannot be made local in bitcode, and only GCC turns it into code in a partial link.
  if(NOT CMAKE_C_COMPILER_ID STREQUAL GNU)
    target_compile_options(polya_${name} PRIVATE -fno-lto)
  endif()
  set(layers ${layers} polya_${name} PARENT_SCOPE)
endfunction()

# Adds the Coq sources, in the order of coq/_CoqProject, to the target as one string.
function(polya_embed_coq target)
  set(folder ${PROJECT_SOURCE_DIR}/coq)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/_CoqProject)
  file(STRINGS ${folder}/_CoqProject files REGEX "\\.v$")
  list(TRANSFORM files PREPEND ${folder}/)
  set(output ${PROJECT_BINARY_DIR}/coq_library_source.c)
  set(script ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
  add_custom_command(OUTPUT ${output} DEPENDS ${files} ${script}
                     COMMAND ${CMAKE_COMMAND} -DNAME=coq_library_source "-DFILES=${files}"
                             -DOUTPUT=${output} -P ${script}
                     COMMENT "Embedding the Coq library" VERBATIM)
  target_sources(${target} PRIVATE ${output})
endfunction()

# Writes the functions that polya.h declares to `file`, one a line, as the linker spells them.
function(polya_list_public_names file)
  set(header ${PROJECT_SOURCE_DIR}/include/polya.h)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
  file(READ ${header} text)
  string(REGEX REPLACE "//[^\n]*" "" text "${text}")
  string(REGEX REPLACE "typedef[^;{]*" "" text "${text}")
  string(REGEX MATCHALL "polya_[a-z0-9_]+\\(" names "${text}")
  list(TRANSFORM names REPLACE "\\(" "\n")
  if(APPLE)
    list(TRANSFORM names PREPEND _)
  endif()
  string(CONCAT text ${names})
  file(GENERATE OUTPUT ${file} CONTENT "${text}")
endfunction()

# The command that joins object files into one. Of the user's flags it takes those that choose the
# machine or the linker; others, such as a sanitizer's, would copy a run-time library in.
function(polya_partial_link_command result)
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_COMPILER_ARG1}")
  separate_arguments(chosen NATIVE_COMMAND "${CMAKE_C_FLAGS}")
  list(FILTER chosen INCLUDE REGEX "^(-m(32|x32|64|abi=.*)|--target=.*|-fuse-ld=.*)$")
  list(APPEND flags ${chosen})
  if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILE_OPTIONS_TARGET)
    list(APPEND flags ${CMAKE_C_COMPILE_OPTIONS_TARGET}${CMAKE_C_COMPILER_TARGET})
  endif()
  foreach(architecture ${CMAKE_OSX_ARCHITECTURES})
    list(APPEND flags -arch ${architecture})
  endforeach()
  if(CMAKE_C_COMPILER_ID STREQUAL GNU AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 9)
    list(APPEND flags -flinker-output=nolto-rel)
  endif()
  # A later link would discard a duplicate section group, and with it a name that is now local.
  check_linker_flag(C -Wl,--force-group-allocation POLYA_LINKER_DISSOLVES_GROUPS)
  if(POLYA_LINKER_DISSOLVES_GROUPS)
    list(APPEND flags -Wl,--force-group-allocation)
  endif()
  set(${result} ${CMAKE_C_COMPILER} ${flags} -r -nostdlib PARENT_SCOPE)
endfunction()

function(polya_join_layers object)
  set(names ${PROJECT_BINARY_DIR}/public-names.txt)
  polya_list_public_names(${names})
  polya_partial_link_command(link)
  foreach(layer ${layers})
    list(APPEND link $<TARGET_OBJECTS:${layer}>)
  endforeach()
  if(APPLE)
    set(commands COMMAND ${link} -Wl,-exported_symbols_list,${names} -o ${object})
  elseif(CMAKE_OBJCOPY)
    set(commands COMMAND ${link} -o ${object}.all
                 COMMAND ${CMAKE_OBJCOPY} --keep-global-symbols=${names} ${object}.all ${object})
  else()
    message(FATAL_ERROR "polya needs objcopy, from GNU binutils or LLVM.")
  endif()
  add_custom_command(OUTPUT ${object} ${commands} DEPENDS ${layers} ${names}
                     COMMENT "Joining the layers" COMMAND_EXPAND_LISTS VERBATIM)
endfunction()

function(polya_public_library target kind object)
  add_library(${target} ${kind} ${object})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME polya LINKER_LANGUAGE C)
  target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endfunction()

# polya_library is libpolya.a, and polya_shared is libpolya.so.
function(polya_add_libraries)
  get_property(several_configurations GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  set(object ${PROJECT_BINARY_DIR}/polya.o)
  if(several_configurations)
    set(object ${PROJECT_BINARY_DIR}/polya-$<CONFIG>.o) # needs CMake 3.20
  endif()
  polya_join_layers(${object})

  polya_public_library(polya_library STATIC ${object})
  # Once installed, it gets these from polya-config.cmake, which looks on the user's machine.
  target_link_libraries(polya_library INTERFACE "$<BUILD_INTERFACE:${arithmetic_libraries}>")
  add_library(polya::static ALIAS polya_library)

  if(POLYA_INSTALL OR BUILD_SHARED_LIBS)
    polya_public_library(polya_shared SHARED ${object})
    # The interface only grows, so the soname does not follow the version.
    set_target_properties(polya_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
    target_link_libraries(polya_shared PRIVATE ${arithmetic_libraries})
    add_dependencies(polya_shared polya_library) # or both would make the object at once
  endif()

  if(BUILD_SHARED_LIBS)
    add_library(polya::polya ALIAS polya_shared)
  else()
    add_library(polya::polya ALIAS polya_library)
  endif()
endfunction()
