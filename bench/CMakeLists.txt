add_executable(bench_survey survey/main.cpp)
target_link_libraries(bench_survey PRIVATE sampling::sampling)

add_executable(bench_stream stream/main.cpp)
target_link_libraries(bench_stream PRIVATE sampling::sampling)

if(TARGET sampling_mpi)
  add_executable(bench_mpi mpi/main.cpp)
  target_compile_definitions(bench_mpi PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  target_link_libraries(bench_mpi PRIVATE sampling::mpi)
endif()

pkg_check_modules(IGRAPH QUIET IMPORTED_TARGET igraph>=0.10)
if(IGRAPH_FOUND)
  add_executable(bench_network network/main.cpp)
  target_link_libraries(bench_network PRIVATE sampling::sampling PkgConfig::IGRAPH)
endif()

find_library(UNURAN_LIBRARY unuran)
if(UNURAN_LIBRARY)
  add_executable(bench_draws draws/main.cpp)
  target_compile_definitions(bench_draws PRIVATE HAVE_INLINE)
  target_link_libraries(bench_draws PRIVATE sampling::sampling PkgConfig::SAMPLING_GSL ${UNURAN_LIBRARY})
endif()

find_path(STAN_MATH_INCLUDE_DIR src/stan/mcmc/hmc/nuts/adapt_diag_e_nuts.hpp
  PATHS /usr/lib/R/site-library/StanHeaders/include)
find_path(STAN_EIGEN_INCLUDE_DIR RcppEigen.h PATHS /usr/lib/R/site-library/RcppEigen/include)
find_library(STAN_TBB_LIBRARY tbb)
if(STAN_MATH_INCLUDE_DIR AND STAN_EIGEN_INCLUDE_DIR AND STAN_TBB_LIBRARY)
  add_subdirectory(nuts)
endif()
