// Reads every instance of a folder once, for tests/bench/reading.py. Prints the CPU seconds and the
// numbers of activities and lags, which the script compares with the peer's.

#include <fmt/format.h>

#include <ctime>
#include <exception>

#include "formats/instance/instance_io.hpp"
#include "formats/text/files.hpp"

int main(int argc, char** argv) try {
  if (argc != 2) throw std::invalid_argument("usage: bench_reading FOLDER");
  const auto files = tauplus::instance_files(argv[1]);
  std::size_t activities = 0;
  std::size_t lags = 0;
  const std::clock_t begin = std::clock();
  for (const auto& file : files) {
    tauplus::Warnings warnings;
    const tauplus::Instance instance = tauplus::read_instance(file, warnings);
    activities += instance.size();
    lags += instance.lags().size();
  }
  const double seconds = static_cast<double>(std::clock() - begin) / CLOCKS_PER_SEC;
  fmt::print("{} {} {}\n", seconds, activities, lags);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
