get_target_property(type sampling TYPE)
string(REPLACE _LIBRARY "" type ${type})
add_library(sampling_mpi ${type} team.c)
add_library(sampling::mpi ALIAS sampling_mpi)
set_target_properties(sampling_mpi PROPERTIES
  OUTPUT_NAME sampling-mpi EXPORT_NAME mpi VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  INSTALL_RPATH $ORIGIN C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(sampling_mpi PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
# Included from C++, the mpi.h of some MPIs needs a library of its own. Once installed, the target gets its MPI from
# sampling-config.cmake, which knows the languages of the project that uses it.
target_link_libraries(sampling_mpi PUBLIC sampling $<BUILD_INTERFACE:MPI::MPI_C>)
if(MPI_CXX_FOUND)
  target_link_libraries(sampling_mpi INTERFACE $<BUILD_INTERFACE:MPI::MPI_CXX>)
endif()

install(TARGETS sampling_mpi EXPORT sampling-mpi-targets
  LIBRARY COMPONENT mpi ARCHIVE COMPONENT mpi)
install(DIRECTORY include/sampling TYPE INCLUDE COMPONENT mpi)
install(EXPORT sampling-mpi-targets NAMESPACE sampling:: DESTINATION ${SAMPLING_PACKAGE_DIR} COMPONENT mpi)

list(TRANSFORM MPI_C_INCLUDE_DIRS PREPEND -I OUTPUT_VARIABLE PC_MPI_CFLAGS)
list(JOIN PC_MPI_CFLAGS " " PC_MPI_CFLAGS)
set(PC_MPI_LIBS ${MPI_C_LIBRARIES})
if(MPI_CXX_FOUND)
  list(PREPEND PC_MPI_LIBS ${MPI_CXX_LIBRARIES})
  list(REMOVE_DUPLICATES PC_MPI_LIBS)
endif()
list(JOIN PC_MPI_LIBS " " PC_MPI_LIBS)
configure_file(sampling-mpi.pc.in ${PROJECT_BINARY_DIR}/sampling-mpi.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/sampling-mpi.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT mpi)
