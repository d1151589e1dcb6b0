# What is installed, and where. Files are in three components: `local` is for `make install`,
# `debian` is what the Debian package has in its place, and `common` is for both.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME common)
set(share ${CMAKE_INSTALL_DATADIR})

# ---- The libraries ----

set_target_properties(polya_shared PROPERTIES EXPORT_NAME polya)
set_target_properties(polya_library PROPERTIES EXPORT_NAME static)
install(TARGETS polya_shared EXPORT polya-shared INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS polya_library EXPORT polya-static INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ${PROJECT_SOURCE_DIR}/include/polya.h TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/polya)
install(EXPORT polya-shared NAMESPACE polya:: DESTINATION ${package_folder})
install(EXPORT polya-static NAMESPACE polya:: DESTINATION ${package_folder})
write_basic_package_version_file(polya-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES polya-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/polya-config-version.cmake
        DESTINATION ${package_folder})

# polya.pc finds the prefix from its own place, so that the installed tree may be moved.
function(polya_write_pc_file)
  file(RELATIVE_PATH up ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
  string(REGEX REPLACE "/$" "" up ${up})
  set(prefix "\${pcfiledir}/${up}")
  if(IS_ABSOLUTE ${CMAKE_INSTALL_LIBDIR})
    set(prefix ${CMAKE_INSTALL_PREFIX})
  endif()
  foreach(folder LIBDIR INCLUDEDIR)
    set(${folder} ${CMAKE_INSTALL_${folder}})
    if(NOT IS_ABSOLUTE ${${folder}})
      set(${folder} "\${prefix}/${${folder}}")
    endif()
  endforeach()
  set(private)
  foreach(library ${POLYA_MPFI_LIBRARY} ${POLYA_MPFR_LIBRARY} ${POLYA_GMP_LIBRARY})
    get_filename_component(folder ${library} DIRECTORY)
    if(NOT folder IN_LIST CMAKE_C_IMPLICIT_LINK_DIRECTORIES)
      string(APPEND private "-L${folder} ")
    endif()
  endforeach()
  configure_file(polya.pc.in polya.pc @ONLY)
endfunction()
polya_write_pc_file()
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/polya.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# ---- The manual, laid out as in the repository so that its links hold ----

install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE
        DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/polya)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples
        DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/polya PATTERN __pycache__ EXCLUDE)

if(NOT TARGET polya)
  return()
endif()

# ---- The program ----

install(TARGETS polya RUNTIME COMPONENT local)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/why3 DESTINATION ${share}/polya OPTIONAL)

if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  message(WARNING "Without CMAKE_CROSSCOMPILING_EMULATOR there is no man page and no completion.")
  return()
endif()

# The man page and the completions are filled in from `polya --help`, so they cannot drift from it.
find_program(POLYA_AWK awk REQUIRED)
mark_as_advanced(POLYA_AWK)
set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(made ${CMAKE_CURRENT_BINARY_DIR})
add_custom_command(OUTPUT help.txt COMMAND polya --help > help.txt DEPENDS polya VERBATIM)
string(TIMESTAMP date %Y-%m-%d UTC) # or that of SOURCE_DATE_EPOCH
set(pages polya.1 polya.bash polya.zsh polya.fish)
foreach(page ${pages})
  add_custom_command(
    OUTPUT ${page}
    COMMAND ${POLYA_AWK} -v version=${PROJECT_VERSION} -v date=${date}
            -f ${here}/read-help.awk -f ${here}/fill.awk help.txt ${here}/${page}.in > ${page}.new
    COMMAND ${CMAKE_COMMAND} -E rename ${page}.new ${page}
    DEPENDS ${made}/help.txt read-help.awk fill.awk ${page}.in VERBATIM)
endforeach()
add_custom_target(polya_pages ALL DEPENDS ${pages})

install(FILES ${made}/polya.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT local)
install(FILES ${made}/polya.bash DESTINATION ${share}/bash-completion/completions RENAME polya)
install(FILES ${made}/polya.zsh DESTINATION ${share}/zsh/site-functions RENAME _polya
        COMPONENT local)
install(FILES ${made}/polya.fish DESTINATION ${share}/fish/vendor_completions.d)

if(top_level AND CMAKE_SYSTEM_NAME STREQUAL Linux)
  include(debian.cmake)
endif()
