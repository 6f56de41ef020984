file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)

# Compiled once for the shared library, the static one and the internal tests.
add_library(sampling_objects OBJECT ${sources})
set_target_properties(sampling_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_include_directories(sampling_objects PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
target_include_directories(sampling_objects SYSTEM PRIVATE ${SAMPLING_BOOST_INCLUDE_DIR})
target_link_libraries(sampling_objects
  PUBLIC PkgConfig::SAMPLING_GSL PkgConfig::SAMPLING_HWY Threads::Threads
  PRIVATE PkgConfig::SAMPLING_EIGEN)
# Parsing the standard headers is a third of the build.
target_precompile_headers(sampling_objects PRIVATE
  <algorithm> <array> <atomic> <chrono> <cmath> <condition_variable> <functional> <map> <memory> <mutex> <numeric>
  <optional> <ranges> <span> <string> <variant> <vector>)
# The files of a folder are compiled as one, so that the templates which they share are built once. For the same reason
# small folders share a unit, within which file-local names must be distinct. Highway's files include themselves once
# for each instruction set, and Eigen and Boost would only slow their neighbours.
set(shared_units core_diagnostics_io_model_numeric_random_results distributions_evidence_montecarlo network_stream)
foreach(source IN LISTS sources)
  file(RELATIVE_PATH path ${CMAKE_CURRENT_SOURCE_DIR} ${source})
  string(REGEX REPLACE "/.*" "" folder ${path})
  set(unit ${folder})
  foreach(shared IN LISTS shared_units)
    if(_${shared}_ MATCHES _${folder}_)
      set(unit ${shared})
    endif()
  endforeach()
  file(STRINGS ${source} stands_alone REGEX "^#include <(hwy/foreach_target|Eigen/|boost/math/special)")
  if(NOT stands_alone)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
  endif()
endforeach()
set_target_properties(sampling_objects PROPERTIES UNITY_BUILD ${SAMPLING_UNITY} UNITY_BUILD_MODE GROUP)
# GCC finds little garbage in a large unit, so it need not look so often.
if(SAMPLING_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  target_compile_options(sampling_objects PRIVATE --param=ggc-min-expand=500)
endif()
# scripts/check-abi reads the types of the shims.
if(SAMPLING_STRICT)
  set(shims ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/sampling_objects.dir/Unity/unity_capi_cxx.cxx)
  if(NOT SAMPLING_UNITY)
    file(GLOB shims capi/*.cpp)
  endif()
  set_source_files_properties(${shims} PROPERTIES COMPILE_OPTIONS -g SKIP_PRECOMPILE_HEADERS ON)
endif()
# The kernels keep vectors in arrays, which the scalable targets do not allow. Those machines use NEON or scalars.
target_compile_definitions(sampling_objects
  PUBLIC "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")

function(sampling_add_library name type)
  add_library(${name} ${type} $<TARGET_OBJECTS:sampling_objects>)
  add_library(sampling::${name} ALIAS ${name})
  set_target_properties(${name} PROPERTIES
    OUTPUT_NAME sampling LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_include_directories(${name} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/bindings/cpp/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  # For the C++ binding. Asking it of a project that has not enabled C++ would be an error.
  target_compile_features(${name} INTERFACE $<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_17>)
  if(type STREQUAL "STATIC")
    target_link_libraries(${name} INTERFACE ${SAMPLING_STATIC_LIBRARIES})
    target_link_directories(${name} INTERFACE ${SAMPLING_PRIVATE_LIBRARY_DIRS})
  else()
    if(NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH)
      set_property(TARGET ${name} APPEND PROPERTY INSTALL_RPATH ${SAMPLING_PRIVATE_LIBRARY_DIRS})
    endif()
    target_link_libraries(${name} PRIVATE PkgConfig::SAMPLING_GSL PkgConfig::SAMPLING_HWY Threads::Threads)
    if(NOT APPLE)
      set(version_script ${PROJECT_SOURCE_DIR}/cmake/sampling.map)
      target_link_options(${name} PRIVATE LINKER:--version-script=${version_script} LINKER:--as-needed)
      set_target_properties(${name} PROPERTIES LINK_DEPENDS ${version_script})
    endif()
  endif()
endfunction()

set(targets sampling)
if(DEFINED BUILD_SHARED_LIBS AND NOT BUILD_SHARED_LIBS)
  sampling_add_library(sampling STATIC)
else()
  sampling_add_library(sampling SHARED)
  if(SAMPLING_BUILD_STATIC)
    sampling_add_library(sampling_static STATIC)
    list(APPEND targets sampling_static)
  endif()
endif()
set(SAMPLING_LIBRARY_TARGETS ${targets} PARENT_SCOPE)
