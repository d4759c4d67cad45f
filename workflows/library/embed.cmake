# A script: writes OUTPUT, the C++ source that defines stored_files() from the text files in data/.

cmake_policy(VERSION 3.22)

set(data ${CMAKE_CURRENT_LIST_DIR}/data)
file(GLOB_RECURSE paths RELATIVE ${data} ${data}/*.csv ${data}/*.json ${data}/*.md ${data}/*.yaml)
set(entries "")
foreach(path ${paths})
  file(READ ${data}/${path} text)
  string(APPEND entries "StoredFile{\"${path}\"sv, R\"tauplus(${text})tauplus\"sv},\n")
endforeach()

file(WRITE ${OUTPUT} "#include \"workflows/library/stored_files.hpp\"

#include <array>

#pragma GCC diagnostic ignored \"-Woverlength-strings\"

std::span<const tauplus::library::StoredFile> tauplus::library::stored_files() {
  using std::string_view_literals::operator\"\"sv;
  static constexpr std::array files{
${entries}};
  return files;
}
")
