find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(SAMPLING_GSL REQUIRED IMPORTED_TARGET gsl>=2.5)
pkg_check_modules(SAMPLING_HWY REQUIRED IMPORTED_TARGET libhwy>=1.0.3)
pkg_check_modules(SAMPLING_EIGEN REQUIRED IMPORTED_TARGET eigen3>=3.4)
find_path(SAMPLING_BOOST_INCLUDE_DIR boost/random/sobol.hpp REQUIRED)

# What a program must link beside libsampling.a, as plain names that hold on another machine.
set(SAMPLING_STATIC_LIBRARIES ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM SAMPLING_STATIC_LIBRARIES ${CMAKE_C_IMPLICIT_LINK_LIBRARIES} m)
list(PREPEND SAMPLING_STATIC_LIBRARIES ${SAMPLING_GSL_LIBRARIES} ${SAMPLING_HWY_LIBRARIES})
list(APPEND SAMPLING_STATIC_LIBRARIES pthread)
list(REMOVE_DUPLICATES SAMPLING_STATIC_LIBRARIES)

# Where those are, unless it is with the system. The compiler's own list would not do, as LIBRARY_PATH adds to it.
set(SAMPLING_PRIVATE_LIBRARY_DIRS)
foreach(folder IN LISTS SAMPLING_GSL_LIBRARY_DIRS SAMPLING_HWY_LIBRARY_DIRS)
  get_filename_component(folder ${folder} ABSOLUTE)
  if(NOT folder IN_LIST CMAKE_PLATFORM_IMPLICIT_LINK_DIRECTORIES AND NOT folder IN_LIST SAMPLING_PRIVATE_LIBRARY_DIRS
     AND NOT folder MATCHES "^(/usr)?/lib/${CMAKE_LIBRARY_ARCHITECTURE}$")
    list(APPEND SAMPLING_PRIVATE_LIBRARY_DIRS ${folder})
  endif()
endforeach()
