# A folder for each release holds what every later one must honour. docs/compatibility.md has the rules.
add_executable(names names.cpp)
target_link_libraries(names PRIVATE api_entries)
target_include_directories(names PRIVATE ${PROJECT_SOURCE_DIR}/src)

# It is only compiled, since its files must come from release 1.0.0.
add_library(write_format_1 OBJECT format_1/write.c)
target_link_libraries(write_format_1 PRIVATE sampling::sampling)

file(GLOB clients CONFIGURE_DEPENDS */client.c)
foreach(client IN LISTS clients)
  cmake_path(GET client PARENT_PATH folder)
  cmake_path(GET folder FILENAME release)
  add_executable(client_${release} ${client})
  target_link_libraries(client_${release} PRIVATE sampling::sampling m)
  add_test(NAME release.${release}.client COMMAND client_${release} WORKING_DIRECTORY ${folder}/stored)
  add_test(NAME release.${release}.names COMMAND names ${folder}/names.txt)
endforeach()
