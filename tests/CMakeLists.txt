pkg_check_modules(SAMPLING_CMOCKA REQUIRED IMPORTED_TARGET cmocka)
set(SAMPLING_POSTERIORS_DIR ${PROJECT_SOURCE_DIR}/../shared/reference/posteriors
  CACHE PATH "A folder of posteriordb posteriors; their tests are skipped if it is absent")

add_library(test_support STATIC
  support/chains.c support/check.c support/csv.c support/files.c support/graphs.c support/kernels.c support/laws.c
  support/stored.c support/survey.c support/teamwork.c models/model.c models/posteriors.c models/synthetic.c)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC sampling::sampling m PkgConfig::SAMPLING_CMOCKA Threads::Threads)
target_compile_definitions(test_support PUBLIC _POSIX_C_SOURCE=200809L
  DATA_DIR="${CMAKE_CURRENT_SOURCE_DIR}/data" POSTERIORS_DIR="${SAMPLING_POSTERIORS_DIR}")

# The calls that tests/api sweeps come from the headers. They are written while configuring, so the linter finds them.
find_program(SAMPLING_PYTHON python3 HINTS ${PROJECT_SOURCE_DIR}/build/venv/bin NO_CACHE REQUIRED)
file(GLOB inputs ${PROJECT_SOURCE_DIR}/include/sampling/*.h ${PROJECT_SOURCE_DIR}/scripts/api/*.py)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${inputs} api/world.hpp)
execute_process(COMMAND ${SAMPLING_PYTHON} -B ${PROJECT_SOURCE_DIR}/scripts/api/sweep.py
  ${CMAKE_CURRENT_BINARY_DIR}/generated/api COMMAND_ERROR_IS_FATAL ANY)

add_library(api_entries STATIC api/entries.cpp api/names.cpp api/runs.cpp)
target_include_directories(api_entries PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_compile_options(api_entries PRIVATE -O0)
target_compile_definitions(api_entries PUBLIC INCLUDE_DIR="${PROJECT_SOURCE_DIR}/include/sampling")
target_link_libraries(api_entries PUBLIC test_support)

# <folder>/<name>_test.c becomes the test <folder>.<name>. Names steer the rest:
#   *threads*  also runs under ThreadSanitizer
#   *memory*   replaces malloc, so it is left out under sanitizers, which do the same
#   *gsl*      links GSL
#   *.cpp      may reach the library's internals, except in api/
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.c */*_test.cpp)
add_custom_target(threaded_tests)
set(timeout 900)
if(CMAKE_CROSSCOMPILING_EMULATOR)
  set(timeout 7200)
endif()
foreach(source IN LISTS sources)
  string(REGEX REPLACE "(.*)/(.*)_test\\..*" "\\1.\\2" name ${source})
  string(REPLACE "." "_" target test_${name})
  if(name MATCHES "memory" AND SAMPLING_SANITIZE)
    continue()
  endif()
  add_executable(${target} ${source})
  target_link_libraries(${target} PRIVATE test_support)
  if(name MATCHES "memory")
    target_sources(${target} PRIVATE support/allocator.c)
  elseif(name MATCHES "threads")
    add_dependencies(threaded_tests ${target})
  endif()
  if(name MATCHES "gsl")
    target_link_libraries(${target} PRIVATE PkgConfig::SAMPLING_GSL)
  endif()
  if(source MATCHES "^api/")
    target_link_libraries(${target} PRIVATE api_entries)
  elseif(source MATCHES "cpp$")
    target_link_libraries(${target} PRIVATE sampling_objects)
  endif()
  add_test(NAME ${name} COMMAND ${target})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT ${timeout})
endforeach()

# COST starts the longest tests first, so that a first run does not end on one core.
set_tests_properties(mcmc.kernels_accuracy evidence.annealing_accuracy PROPERTIES COST 30)
# scripts/test --all makes the locale.
set_tests_properties(host.gsl_threads PROPERTIES ENVIRONMENT LOCPATH=${PROJECT_SOURCE_DIR}/build/locales)
get_target_property(type sampling TYPE)
if(type STREQUAL "SHARED_LIBRARY")
  add_executable(unload host/unload.c)
  target_include_directories(unload PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(unload PRIVATE ${CMAKE_DL_LIBS})
  if(NOT SAMPLING_SANITIZE)
    add_test(NAME host.unload COMMAND unload $<TARGET_FILE:sampling>)
  endif()
endif()

add_subdirectory(mpi)
add_subdirectory(fuzz)
add_subdirectory(release)

add_executable(option_reference tools/option_reference.cpp)
target_link_libraries(option_reference PRIVATE sampling_objects)
add_executable(warning_reference tools/warning_reference.cpp)
target_include_directories(warning_reference PRIVATE ${PROJECT_SOURCE_DIR}/src)
foreach(topic IN ITEMS option warning)
  add_test(NAME docs.${topic}s COMMAND sh -c "\"$@\" | diff -u \"$0\" -"
    ${PROJECT_SOURCE_DIR}/docs/${topic}s.md ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:${topic}_reference>)
endforeach()

# scripts/test --all installs the readers into build/venv, and the last CmdStanPy 1 beside it.
add_executable(write_stan_csv tools/write_stan_csv.c)
target_link_libraries(write_stan_csv PRIVATE test_support)
foreach(name IN ITEMS io.stan_readers io.stan_readers_1)
  add_test(NAME ${name} COMMAND
    ${SAMPLING_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/io/stan_readers.py $<TARGET_FILE:write_stan_csv>)
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
set_tests_properties(io.stan_readers_1 PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/build/cmdstanpy1)

add_subdirectory(docs)

add_executable(raw_stream tools/raw_stream.c)
target_link_libraries(raw_stream PRIVATE sampling::sampling)

add_test(NAME examples.eight_schools COMMAND eight_schools)
set_tests_properties(examples.eight_schools PROPERTIES PASS_REGULAR_EXPRESSION "\nmu +4\\.[0-9]+ +3\\.[0-9]+")

add_test(NAME examples.california_schools COMMAND california_schools)
set_tests_properties(examples.california_schools PROPERTIES PASS_REGULAR_EXPRESSION "true mean is 664\\.71.*\ncluster +[0-9]")

add_test(NAME examples.pi COMMAND pi)
set_tests_properties(examples.pi PROPERTIES PASS_REGULAR_EXPRESSION "\nsobol +3\\.141")
add_test(NAME examples.rare_event COMMAND rare_event)
set_tests_properties(examples.rare_event PROPERTIES PASS_REGULAR_EXPRESSION "\nevent.0. +1\\.[0-9]+e-12")

add_test(NAME examples.sparse_shares COMMAND sparse_shares)
set_tests_properties(examples.sparse_shares PROPERTIES PASS_REGULAR_EXPRESSION "log_dirichlet loses +0%.* -(79|80)[0-9]")

add_test(NAME examples.hartford_network COMMAND hartford_network)
set_tests_properties(examples.hartford_network PROPERTIES PASS_REGULAR_EXPRESSION
  "true mean degree is 2\\.83.*\nrandom_walk +[34]\\.[0-9]+ +2\\.[0-9]+ +2\\.[0-9]+ to [0-9.]+ +covers")

add_test(NAME examples.act_on_warnings COMMAND act_on_warnings)
set_tests_properties(examples.act_on_warnings PROPERTIES PASS_REGULAR_EXPRESSION
  "divergences: chain.*low_ess: coordinate.*No warnings are left")
add_test(NAME examples.list_options COMMAND list_options sampling_mcmc_new nuts)
set_tests_properties(examples.list_options PROPERTIES PASS_REGULAR_EXPRESSION "max_depth: integer in .1, 30., default 10")

add_test(NAME examples.configure_and_resume COMMAND configure_and_resume)
set_tests_properties(examples.configure_and_resume PROPERTIES PASS_REGULAR_EXPRESSION
  "chains = 2\n.*target_acceptance = 0\\.9\n.*warmup = 1000\n.*\nx.1. +-?0\\.0[0-9]* +(0\\.9|1\\.0)")

add_test(NAME examples.compare_methods COMMAND compare_methods)

# The BridgeStan example, on a stand-in for a compiled Stan model.
add_library(stan_model MODULE tools/stan_model.c)
target_link_libraries(stan_model PRIVATE m)
add_test(NAME examples.bridgestan COMMAND bridgestan $<TARGET_FILE:stan_model>)
set_tests_properties(examples.bridgestan PROPERTIES PASS_REGULAR_EXPRESSION
  "\nrate +(2\\.9|3\\.0)[0-9]* +1\\.[67].*rejected [0-9]+ points, the last with: rate is too large")

add_executable(consumer install/consumer.c)
target_link_libraries(consumer PRIVATE sampling::sampling)
if(TARGET sampling_static AND NOT SAMPLING_SANITIZE)
  foreach(way IN ITEMS installed subdirectory)
    add_test(NAME install.${way} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/${way}.sh ${PROJECT_BINARY_DIR})
  endforeach()
  set_tests_properties(install.installed PROPERTIES RESOURCE_LOCK install)
  set_tests_properties(install.subdirectory PROPERTIES COST 150)
  add_subdirectory(bindings)
endif()
