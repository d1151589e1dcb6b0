# find_package(polya) defines polya::polya, the shared library. It also defines polya::static where
# MPFI, MPFR and GMP can be linked, which `COMPONENTS static` insists on.
if(NOT TARGET polya::polya)
  include("${CMAKE_CURRENT_LIST_DIR}/polya-shared.cmake")
endif()

if(NOT TARGET polya::static)
  find_library(POLYA_MPFI_LIBRARY mpfi)
  find_library(POLYA_MPFR_LIBRARY mpfr)
  find_library(POLYA_GMP_LIBRARY gmp)
  mark_as_advanced(POLYA_MPFI_LIBRARY POLYA_MPFR_LIBRARY POLYA_GMP_LIBRARY)
  if(POLYA_MPFI_LIBRARY AND POLYA_MPFR_LIBRARY AND POLYA_GMP_LIBRARY)
    include("${CMAKE_CURRENT_LIST_DIR}/polya-static.cmake")
    set_property(TARGET polya::static PROPERTY INTERFACE_LINK_LIBRARIES
                 "${POLYA_MPFI_LIBRARY}" "${POLYA_MPFR_LIBRARY}" "${POLYA_GMP_LIBRARY}" m)
  endif()
endif()

foreach(_polya_component IN LISTS polya_FIND_COMPONENTS)
  if(TARGET polya::${_polya_component})
    set(polya_${_polya_component}_FOUND TRUE)
  elseif(polya_FIND_REQUIRED_${_polya_component})
    set(polya_FOUND FALSE)
    string(CONCAT polya_NOT_FOUND_MESSAGE "The component ${_polya_component} is missing. "
           "There is one, `static`, which needs the development files of MPFI, MPFR and GMP.")
  endif()
endforeach()
unset(_polya_component)
