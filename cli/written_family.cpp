#include "cli/written_family.hpp"

#include <fmt/format.h>

namespace tauplus::cli {

FamilyOptions interruptible(FamilyOptions options, ProgressLine& line, const char* doing) {
  options.stop = catch_interrupts();
  options.on_progress = [&line, doing](std::size_t done, std::size_t total) {
    line.show(fmt::format("{} {} of {}", doing, done, total));
  };
  return options;
}

std::string shard_numbers(const std::vector<Shard>& shards) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < shards.size(); first = ++last) {
    while (last + 1 < shards.size() && shards[last + 1].number == shards[last].number + 1) ++last;
    text += fmt::format("{}{}", first == 0 ? "" : ",", shards[first].number);
    if (last > first) text += fmt::format("-{}", shards[last].number);
  }
  return fmt::format("{} of {}", text, shards[0].count);
}

Exit report_written(const FamilyWritten& written, const std::string& folder) {
  warn_all(written.warnings);
  if (written.stopped) {
    fmt::print(stderr, "tauplus: interrupted; the same command completes {}\n", folder);
    return Exit::negative;
  }
  fmt::print("{} instance{} in {}", written.instances, written.instances == 1 ? "" : "s", folder);
  if (written.dropped > 0) fmt::print("; {} dropped as too easy", written.dropped);
  if (!written.missing.empty()) fmt::print("; it lacks shards {}", shard_numbers(written.missing));
  fmt::print("\n");
  return Exit::done;
}

}  // namespace tauplus::cli
