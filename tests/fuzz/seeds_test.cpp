#include <gtest/gtest.h>

#include "tests/fuzz/targets.hpp"
#include "tests/support/environment.hpp"

namespace tauplus::testing {
namespace {

TEST(FuzzTargets, FindNothingInTheirSeeds) {
  for (const char* folder : {"tests/fuzz/schedules", "tests/fuzz/sheets", "tests/formats/examples",
                             "tests/cases/files"}) {
    for (const auto& file : std::filesystem::directory_iterator(source_path(folder))) {
      if (file.is_directory()) continue;
      const std::string bytes = file_content(file);
      for (const auto target : {fuzz::text, fuzz::json, fuzz::yaml, fuzz::psplib, fuzz::number_rows,
                                fuzz::dzn, fuzz::table, fuzz::workbook, fuzz::task_table,
                                fuzz::any_instance, fuzz::schedule, fuzz::pattern}) {
        EXPECT_NO_THROW(target(bytes)) << file;
      }
    }
  }
}

}  // namespace
}  // namespace tauplus::testing
