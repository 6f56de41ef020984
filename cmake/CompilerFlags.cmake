# These apply to this directory and below, so a parent project keeps its own flags.
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

# The same seed gives the same bits only if the compiler neither reorders nor fuses arithmetic.
add_compile_options(-fno-fast-math -ffp-contract=off -fno-math-errno)
# With a parent's -ffast-math, GCC would link in code that makes every host flush subnormal numbers to zero.
add_link_options(-fno-fast-math -fno-unsafe-math-optimizations)
# A parent project with no build type would otherwise get an unoptimised sampler.
add_compile_options($<$<CONFIG:>:-O2>)

if(SAMPLING_STRICT)
  add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Werror)
  # An enumerator is the only way for C99 to name a constant integer.
  add_compile_options($<$<COMPILE_LANG_AND_ID:C,Clang>:-Wno-enum-float-conversion>)
endif()
if(SAMPLING_SANITIZE)
  add_compile_options(-fsanitize=${SAMPLING_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${SAMPLING_SANITIZE})
endif()
