get_target_property(type sampling TYPE)
string(REPLACE _LIBRARY "" type ${type})
add_library(sampling_mpi ${type} team.c)
add_library(sampling::mpi ALIAS sampling_mpi)
set_target_properties(sampling_mpi PROPERTIES
  OUTPUT_NAME sampling-mpi EXPORT_NAME mpi VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  INSTALL_RPATH $ORIGIN C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(sampling_mpi PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(sampling_mpi PUBLIC sampling MPI::MPI_C)

install(TARGETS sampling_mpi EXPORT sampling-mpi-targets
  LIBRARY COMPONENT mpi ARCHIVE COMPONENT mpi)
install(DIRECTORY include/sampling TYPE INCLUDE COMPONENT mpi)
install(EXPORT sampling-mpi-targets NAMESPACE sampling:: DESTINATION ${SAMPLING_PACKAGE_DIR} COMPONENT mpi)

list(TRANSFORM MPI_C_INCLUDE_DIRS PREPEND -I OUTPUT_VARIABLE PC_MPI_CFLAGS)
list(JOIN PC_MPI_CFLAGS " " PC_MPI_CFLAGS)
list(JOIN MPI_C_LIBRARIES " " PC_MPI_LIBS)
configure_file(sampling-mpi.pc.in ${PROJECT_BINARY_DIR}/sampling-mpi.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/sampling-mpi.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT mpi)
