set(tests ${PROJECT_SOURCE_DIR}/tests)
add_library(bench_models STATIC
  ${tests}/models/model.c ${tests}/models/posteriors.c ${tests}/models/synthetic.c ${tests}/support/csv.c)
target_include_directories(bench_models PUBLIC ${tests})
target_link_libraries(bench_models PUBLIC sampling::sampling m)

add_library(stan_peer STATIC stan.cpp)
set_target_properties(stan_peer PROPERTIES CXX_STANDARD 14)
target_include_directories(stan_peer SYSTEM PRIVATE
  ${STAN_MATH_INCLUDE_DIR} ${STAN_MATH_INCLUDE_DIR}/src ${STAN_EIGEN_INCLUDE_DIR})
target_compile_definitions(stan_peer PRIVATE _REENTRANT BOOST_DISABLE_ASSERTS)
target_compile_options(stan_peer PRIVATE -w)
target_link_libraries(stan_peer PRIVATE sampling::sampling ${STAN_TBB_LIBRARY})

add_bench(nuts "main.cpp;ours.cpp" stan_peer bench_models ${rust_peers})
add_bench(leapfrog "leapfrog.cpp;ours.cpp" stan_peer ${rust_peers})
target_compile_options(bench_leapfrog PRIVATE -fopenmp-simd)
