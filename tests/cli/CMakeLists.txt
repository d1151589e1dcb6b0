# Each test_NAME.sh runs the program that POLYA names.
file(GLOB scripts CONFIGURE_DEPENDS test_*.sh)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME cli_${name} COMMAND sh ${script})
  set_tests_properties(cli_${name} PROPERTIES ENVIRONMENT POLYA=$<TARGET_FILE:polya> TIMEOUT 300)
endforeach()
