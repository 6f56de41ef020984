include(CMakePackageConfigHelpers)
set(SAMPLING_PACKAGE_DIR ${CMAKE_INSTALL_LIBDIR}/cmake/sampling)
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME development)

install(TARGETS ${SAMPLING_LIBRARY_TARGETS} EXPORT sampling-targets
  LIBRARY COMPONENT runtime NAMELINK_COMPONENT development ARCHIVE COMPONENT development)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/sampling ${PROJECT_SOURCE_DIR}/bindings/cpp/include/sampling TYPE INCLUDE)
install(EXPORT sampling-targets NAMESPACE sampling:: DESTINATION ${SAMPLING_PACKAGE_DIR})
write_basic_package_version_file(${PROJECT_BINARY_DIR}/sampling-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/sampling-config.cmake ${PROJECT_BINARY_DIR}/sampling-config-version.cmake
  DESTINATION ${SAMPLING_PACKAGE_DIR})

# Every path in sampling.pc is relative to the file itself, so an installed tree can be moved.
file(RELATIVE_PATH PC_PREFIX ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX}/)
string(REGEX REPLACE "/$" "" PC_PREFIX "${PC_PREFIX}")
file(RELATIVE_PATH PC_LIBDIR ${CMAKE_INSTALL_PREFIX}/ ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH PC_INCLUDEDIR ${CMAKE_INSTALL_PREFIX}/ ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(TRANSFORM SAMPLING_STATIC_LIBRARIES PREPEND -l OUTPUT_VARIABLE PC_PRIVATE_LIBS)
list(JOIN PC_PRIVATE_LIBS " " PC_PRIVATE_LIBS)
configure_file(${PROJECT_SOURCE_DIR}/sampling.pc.in ${PROJECT_BINARY_DIR}/sampling.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/sampling.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
