# The Debian package: one, with the program and what programmers need.

# A program that is handed on must let its user replace GMP, MPFR and MPFI, which are under the
# LGPL. So the package's program loads them, and gets their security updates too.
add_executable(polya_dynamic)
target_link_libraries(polya_dynamic PRIVATE polya_cli polya_library)
set_target_properties(polya_dynamic PROPERTIES OUTPUT_NAME polya RUNTIME_OUTPUT_DIRECTORY ${made})

add_custom_command(OUTPUT polya.1.gz COMMAND gzip -9 -n -c polya.1 > polya.1.gz
                   DEPENDS ${made}/polya.1 VERBATIM)
add_custom_target(polya_compressed_page ALL DEPENDS polya.1.gz)
add_dependencies(polya_compressed_page polya_pages)

set(only_here COMPONENT debian EXCLUDE_FROM_ALL)
install(TARGETS polya_dynamic RUNTIME ${only_here})
install(FILES ${made}/polya.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 ${only_here})
install(FILES ${made}/polya.zsh DESTINATION ${share}/zsh/vendor-completions RENAME _polya
        ${only_here})
install(FILES copyright DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/polya ${only_here})

set(CPACK_GENERATOR DEB)
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} polya common /
                                 ${PROJECT_BINARY_DIR} polya debian /)
set(CPACK_MONOLITHIC_INSTALL ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_PACKAGE_CONTACT "The polya maintainers" CACHE STRING "The Debian package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
    "polya proves the steps that mix products, quotients, powers, exp, log,
trigonometry, abs, min, integers and uninterpreted functions. It reads
claims and SMT-LIB scripts, and answers with a certificate or a
counterexample.

This package has the program, the C libraries and their header.")
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Only a link with libpolya.a needs the first three.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgmp-dev, libmpfr-dev, libmpfi-dev, why3")
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
