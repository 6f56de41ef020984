# The bindings are tested against an installed copy, as their users have.
set(prefix ${CMAKE_CURRENT_BINARY_DIR}/prefix)
add_test(NAME bindings.prefix COMMAND ${CMAKE_COMMAND} --install ${PROJECT_BINARY_DIR} --prefix ${prefix})
set_tests_properties(bindings.prefix PROPERTIES FIXTURES_SETUP prefix RESOURCE_LOCK install)
foreach(language IN ITEMS cpp go julia rust)
  add_test(NAME bindings.${language} COMMAND ${PROJECT_SOURCE_DIR}/scripts/binding ${language} test)
  set_tests_properties(bindings.${language} PROPERTIES FIXTURES_REQUIRED prefix SKIP_RETURN_CODE 77 TIMEOUT 1200 COST 60
    ENVIRONMENT PKG_CONFIG_PATH=${prefix}/${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

add_test(NAME bindings.generated COMMAND ${SAMPLING_PYTHON} -B ${PROJECT_SOURCE_DIR}/scripts/api/generate.py --check)
