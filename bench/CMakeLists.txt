# A benchmark is built if its peers are found. scripts/bench installs them, and builds the Rust ones in build/rust_peers.
function(add_bench name source)
  add_executable(bench_${name} ${source})
  target_link_libraries(bench_${name} PRIVATE sampling::sampling ${ARGN})
endfunction()

# Peers and callbacks get the best flags for this processor, which the library itself never has.
add_compile_options(-march=native -ffp-contract=fast)
set(venv ${PROJECT_SOURCE_DIR}/build/venv)
set(rust_peers ${PROJECT_SOURCE_DIR}/build/rust_peers/target/release/librust_peers.so)

add_bench(survey survey/main.cpp)
add_bench(stream stream/main.cpp)
add_bench(jobs jobs/main.cpp)
add_bench(growth growth/main.cpp)
target_sources(bench_growth PRIVATE
  growth/chains.cpp growth/monte_carlo.cpp growth/networks.cpp growth/streams.cpp growth/surveys.cpp)
add_bench(callback bindings/callback.c)
add_bench(single_draws bindings/single_draws.cpp)

add_library(logistic SHARED gradient_free/logistic.c)
target_link_libraries(logistic PRIVATE m)
add_bench(gradient_free gradient_free/main.cpp logistic)

if(TARGET sampling_mpi)
  add_bench(mpi mpi/main.cpp sampling::mpi)
endif()

pkg_check_modules(IGRAPH QUIET IMPORTED_TARGET igraph>=0.10)
if(IGRAPH_FOUND)
  add_bench(network network/main.cpp PkgConfig::IGRAPH)
endif()

find_library(UNURAN_LIBRARY unuran)
if(UNURAN_LIBRARY)
  add_bench(inversion draws/inversion.cpp ${UNURAN_LIBRARY})
endif()

if(EXISTS ${venv}/include/mkl_vsl.h)
  file(GLOB mkl ${venv}/lib/libmkl_rt.so.*)
  add_bench(families draws/families.cpp PkgConfig::SAMPLING_GSL ${mkl} ${rust_peers})
  target_compile_definitions(bench_families PRIVATE HAVE_INLINE)
  target_include_directories(bench_families SYSTEM PRIVATE ${venv}/include)
endif()

find_path(STAN_MATH_INCLUDE_DIR src/stan/mcmc/hmc/nuts/adapt_diag_e_nuts.hpp
  PATHS /usr/lib/R/site-library/StanHeaders/include)
find_path(STAN_EIGEN_INCLUDE_DIR RcppEigen.h PATHS /usr/lib/R/site-library/RcppEigen/include)
find_library(STAN_TBB_LIBRARY tbb)
if(STAN_MATH_INCLUDE_DIR AND STAN_EIGEN_INCLUDE_DIR AND STAN_TBB_LIBRARY)
  add_subdirectory(nuts)
endif()
